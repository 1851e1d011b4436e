using RosPatrol.Executive;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node;

/// <summary>
/// Publishes whether the robot is watching, and starts and stops its sensor where that has a service.
/// For the executive's thread. One call is made at a time, so that none overtakes another.
/// </summary>
/// <param name="service">Empty for a sensor that is always on.</param>
/// <param name="wake">Asks for a step, from any thread.</param>
internal sealed class SensorSwitch(RosNode node, string service, Action wake)
{
    private const int StopAttempts = 3;
    private const double RetryAfterS = 1;
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ClosePatience = TimeSpan.FromSeconds(2);

    private readonly Publisher<BoolMessage> _watching = node.CreatePublisher<BoolMessage>(Topics.Watching, Qos.Latched);
    private readonly ServiceClient<SetBoolRequest, SetBoolResponse>? _client =
        service.Length == 0 ? null : node.CreateClient<SetBoolRequest, SetBoolResponse>(service);

    private (long? StartsFor, Task<Answer> Answer)? _call;
    private bool? _published;
    private long? _onFor;
    private string? _failure;
    private double _retryAt = double.NegativeInfinity;

    // A crash may have left it on. Most likely it is off, and a refusal to stop then says no more than that.
    private int _stopsLeft = 1;
    private bool _wasStarted;

    public bool IsSwitched => _client is not null;

    /// <summary>Why the sensor cannot be switched; null when it can.</summary>
    public string? Problem => _client?.Problem ?? _failure;

    /// <summary>A sensor whose service has gone has stopped with it.</summary>
    public bool IsOffAt(Goal? goal) => _client is not null && (_onFor is null || _onFor != goal?.Id || !_client.IsAvailable);

    /// <summary>At the end of each step.</summary>
    public void Follow(Patrol patrol)
    {
        Publish(patrol.Activity == Activity.Holding);
        if (_client is null || _call is { Answer.IsCompleted: false })
        {
            return;
        }

        var wanted = patrol.IsAtStation ? patrol.Goal?.Id : null;
        if (_call is var (startedFor, answer))
        {
            _call = null;
            Take(startedFor, answer.Result, patrol.Now);
        }

        _onFor = _onFor == wanted && _client.IsAvailable ? _onFor : null;
        if (_onFor is null && (wanted is not null || _stopsLeft > 0) && patrol.Now >= _retryAt && _client.IsAvailable)
        {
            var startsFor = _stopsLeft > 0 ? null : wanted;
            _call = (startsFor, CallAsync(on: startsFor is not null, CallTimeout));
            _call.Value.Answer.GetAwaiter().OnCompleted(wake);
        }
    }

    /// <summary>After the last step.</summary>
    public async Task CloseAsync()
    {
        Publish(false);
        if (_client is { IsAvailable: true } && (_stopsLeft > 0 || _call is { StartsFor: not null }))
        {
            await CallAsync(on: false, ClosePatience);
        }
    }

    private void Take(long? startedFor, Answer answer, double now)
    {
        _retryAt = answer.Failure is null ? _retryAt : now + RetryAfterS;
        if (startedFor is not null)
        {
            // Without an answer it may have started all the same.
            (_onFor, _wasStarted, _failure) = (answer.Failure is null ? startedFor : null, answer.Failure is null, answer.Failure);
            _stopsLeft = _wasStarted ? StopAttempts : answer.WasRefused ? 0 : 1;
            wake();
        }
        else
        {
            _stopsLeft = answer.Failure is null ? 0 : _stopsLeft - 1;
            (_failure, _retryAt) = (_wasStarted ? answer.Failure : _failure, _stopsLeft > 0 ? _retryAt : now);
        }
    }

    private void Publish(bool watching)
    {
        if (watching != _published)
        {
            _published = watching;
            _watching.Publish(new(watching));
        }
    }

    private async Task<Answer> CallAsync(bool on, TimeSpan timeout)
    {
        try
        {
            var (success, message) = await _client!.CallAsync(new(on), timeout);
            var why = message.Length > 0 ? $": {UserText.Quote(message)}" : "";
            return success ? default : new($"{_client.Name} refused to {(on ? "start" : "stop")} the sensor{why}", WasRefused: true);
        }
        catch (Exception failure) when (failure is ServiceCallException or OperationCanceledException)
        {
            return new(failure.Message, WasRefused: false);
        }
    }

    private readonly record struct Answer(string? Failure, bool WasRefused);
}
