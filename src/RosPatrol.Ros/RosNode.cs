using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Ros.Arguments;
using RosPatrol.Ros.Dispatch;
using RosPatrol.Ros.Parameters;
using RosPatrol.Ros.Serialization;
using RosPatrol.Ros.Services;
using RosPatrol.Ros.Transport;

namespace RosPatrol.Ros;

/// <summary>A ROS 2 node. It runs from the moment it is made, and disposing it closes everything that it created.</summary>
/// <remarks>
/// Every member may be called from any thread. All of a node's callbacks run on one thread of its own, one at a time, so
/// they must not block. Each subscription and service has a bounded queue, and the thread takes one message from each in
/// turn: a flood drops its own oldest messages and delays any other topic by one callback.
/// </remarks>
public sealed class RosNode : IDisposable
{
    private static readonly TimeSpan DiscoveryInterval = TimeSpan.FromMilliseconds(200);

    private readonly NodeNames _names;
    private readonly TimeProvider _wall;
    private readonly IParticipant _participant;
    private readonly Dispatcher _dispatcher;
    private readonly CancellationTokenSource _stopping = new();
    private readonly CancellationToken _stoppingToken;
    private int _disposed;

    /// <param name="name">The name, unless the arguments remap it.</param>
    /// <param name="middleware">What carries the messages.</param>
    /// <param name="arguments">The remappings and parameter values.</param>
    /// <param name="logger">Where the client reports bad messages and failed callbacks.</param>
    /// <param name="time">The wall clock behind <see cref="Clock"/>.</param>
    /// <exception cref="RosException">The middleware cannot start, or an argument is bad.</exception>
    public RosNode(string name, Middleware middleware, RosArguments? arguments = null, ILogger? logger = null, TimeProvider? time = null)
    {
        Arguments = arguments ?? RosArguments.None;
        Logger = logger ?? NullLogger.Instance;
        _names = new NodeNames(name, Arguments.Remappings);
        _wall = time ?? TimeProvider.System;
        _stoppingToken = _stopping.Token;
        _participant = middleware.Join(new(_names.Name, _names.Namespace, Arguments.Enclave), Logger);
        _dispatcher = new Dispatcher();
        try
        {
            Parameters = new NodeParameters(Arguments.ParametersFor(FullName));
            Clock = new RosClock(this, _wall);
            ParameterServices.Start(this);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Such as <c>/uav1/patrol</c>.</summary>
    public string FullName => _names.FullName;

    /// <summary>What carries the messages, such as <c>rcl with rmw_fastrtps_cpp, domain 0</c>.</summary>
    public string MiddlewareDescription => _participant.Description;

    public NodeParameters Parameters { get; }

    public RosClock Clock { get; }

    internal RosArguments Arguments { get; }

    internal ILogger Logger { get; }

    internal string LoggerName => _names.LoggerName;

    /// <summary>The full name of a topic, after the namespace and remapping.</summary>
    public string ResolveTopic(string topic) => _names.Resolve(topic, NameKind.Topic);

    public Publisher<T> CreatePublisher<T>(string topic, Qos qos) => new(_participant.CreateWriter(Topic<T>(topic, qos)));

    public Subscription Subscribe<T>(string topic, Qos qos, Action<T> callback) => Subscribe(Topic<T>(topic, qos), (cdr, _) =>
    {
        if (Cdr.TryDeserialize(cdr, out T? message, out var problem))
        {
            callback(message);
        }

        return problem;
    });

    /// <summary>Subscribes to a type that has no definition here. The callback gets the serialised message.</summary>
    public Subscription SubscribeRaw(string topic, string typeName, Qos qos, Action<ReadOnlyMemory<byte>> callback) =>
        Subscribe(Topic(topic, NameRules.CheckTypeName(typeName), null, qos), (cdr, _) =>
        {
            callback(cdr);
            return null;
        });

    /// <summary>The publishers of a topic that have been discovered so far, of whatever type and QoS.</summary>
    public IReadOnlyList<PublisherInfo> GetPublishers(string topic) => _participant.GetPublishers(ResolveTopic(topic));

    /// <summary>Waits until someone publishes the topic, which tells its type and QoS.</summary>
    public async Task<PublisherInfo> WaitForPublisherAsync(string topic, CancellationToken cancellationToken)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, _stoppingToken);
        IReadOnlyList<PublisherInfo> publishers;
        while ((publishers = GetPublishers(topic)).Count == 0)
        {
            await Task.Delay(DiscoveryInterval, cancellation.Token).ConfigureAwait(false);
        }

        return publishers[0];
    }

    /// <summary>Serves a service. The handler may await for as long as it needs; its token ends with the node.</summary>
    public IDisposable CreateService<TRequest, TResponse>(string name, Func<TRequest, CancellationToken, Task<TResponse>> handler) =>
        new ServiceServer<TRequest, TResponse>(
            _participant, Service<TRequest, TResponse>(name), handler, _dispatcher, Logger, _stoppingToken);

    public ServiceClient<TRequest, TResponse> CreateClient<TRequest, TResponse>(string name) =>
        new(_participant, Service<TRequest, TResponse>(name), _stoppingToken);

    public ActionClient<TGoal, TResult> CreateActionClient<TGoal, TResult>(string name) => new(this, ResolveTopic(name));

    /// <summary>Waits for a running callback, cancels calls under way and leaves the network.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            _stopping.Cancel();
            _dispatcher.Dispose();
            _participant.Dispose();
            _stopping.Dispose();
        }
    }

    /// <summary>Serves a service whose answer is ready at once.</summary>
    internal IDisposable CreateService<TRequest, TResponse>(string name, Func<TRequest, TResponse> handler) =>
        CreateService<TRequest, TResponse>(name, (request, _) => Task.FromResult(handler(request)));

    /// <summary>For tests: blocks until every message that has arrived has been through its callback. Not for use in a callback.</summary>
    internal void Drain() => _dispatcher.WaitUntilIdle();

    private Subscription Subscribe(TopicSpec topic, DeliveryHandler handler) =>
        new(_participant, topic, new Mailbox(topic.Name, topic.Qos.Depth, handler, _dispatcher, Logger), _wall);

    private TopicSpec Topic<T>(string name, Qos qos) => Topic(name, MessageType.Of<T>().Name, MessageType.Of<T>(), qos);

    private TopicSpec Topic(string name, string typeName, MessageType? definition, Qos qos)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(qos.Depth);
        return new(ResolveTopic(name), typeName, definition, qos);
    }

    private ServiceSpec Service<TRequest, TResponse>(string name) =>
        new(_names.Resolve(name, NameKind.Service), MessageType.Of<TRequest>(), MessageType.Of<TResponse>());
}
