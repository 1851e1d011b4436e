using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Dispatch;
using RosPatrol.Ros.Transport;

namespace RosPatrol.Ros.Services;

/// <summary>Answers one service. A handler starts on the node's callback thread, and frees it at its first real await.</summary>
internal sealed class ServiceServer<TRequest, TResponse> : IDisposable
{
    private const int MaxUnanswered = 1000;

    // Lower than for topics, because a reply can be many times larger than its request.
    private const int MaxRequestBytes = 1024 * 1024;

    private readonly string _name;
    private readonly Func<TRequest, CancellationToken, Task<TResponse>> _handler;
    private readonly ILogger _logger;
    private readonly CancellationToken _nodeStopping;
    private readonly Mailbox _mailbox;
    private readonly IDisposable _replier;
    private int _unanswered;
    private long _ignored;
    private long _failed;

    public ServiceServer(
        IParticipant participant,
        ServiceSpec service,
        Func<TRequest, CancellationToken, Task<TResponse>> handler,
        Dispatcher dispatcher,
        ILogger logger,
        CancellationToken nodeStopping)
    {
        _name = service.Name;
        _handler = handler;
        _logger = logger;
        _nodeStopping = nodeStopping;
        _mailbox = new Mailbox(_name, ServiceSpec.Qos.Depth, Start, dispatcher, logger);
        _replier = participant.CreateReplier(service, _mailbox.Post);
    }

    public void Dispose()
    {
        _mailbox.Close();
        _replier.Dispose();
    }

    private string? Start(byte[] cdr, SampleHandler? reply)
    {
        if (cdr.Length > MaxRequestBytes)
        {
            return "it is larger than the limit of 1 MiB for a request";
        }

        if (!Cdr.TryDeserialize(cdr, out TRequest? request, out var problem))
        {
            return problem;
        }

        if (Volatile.Read(ref _unanswered) < MaxUnanswered)
        {
            _ = AnswerAsync(request, reply!);
        }
        else if (RosLog.CountAndTell(ref _ignored))
        {
            _logger.RequestIgnored(_name, "too many others are waiting for their replies", _ignored);
        }

        return null;
    }

    private async Task AnswerAsync(TRequest request, SampleHandler reply)
    {
        Interlocked.Increment(ref _unanswered);
        try
        {
            var response = await _handler(request, _nodeStopping).ConfigureAwait(false);
            reply(Cdr.Serialize(response));
        }
        catch (Exception exception)
        {
            // ROS services have no error reply, so the caller times out.
            if (!_nodeStopping.IsCancellationRequested && RosLog.CountAndTell(ref _failed))
            {
                _logger.CallbackFailed(exception, _name);
            }
        }
        finally
        {
            Interlocked.Decrement(ref _unanswered);
        }
    }
}
