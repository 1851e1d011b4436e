using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Nav2;

/// <summary>Asks <c>bt_navigator</c> whether it is active, since its action can be found well before it takes goals.</summary>
internal sealed class NavigatorLifecycle(VehicleContext context)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(2);

    private readonly ServiceClient<GetStateRequest, GetStateResponse> _getState =
        context.Node.CreateClient<GetStateRequest, GetStateResponse>("bt_navigator/get_state");

    private Task<GetStateResponse>? _call;
    private TimeSpan _nextCall;
    private LifecycleState? _state;

    /// <summary>Asks again from now on, because the navigator may have been restarted.</summary>
    public void Doubt() => _state = null;

    /// <summary>Asks once, from any thread. A navigator by another name counts as active.</summary>
    /// <exception cref="ServiceCallException">It did not answer.</exception>
    public async Task<bool> IsActiveAsync() => !_getState.IsAvailable
        || (await _getState.CallAsync(new GetStateRequest(), CallTimeout)).CurrentState.Id == LifecycleState.PrimaryStateActive;

    /// <summary>Null when it is active. Also null for a navigator by another name, whose rejections then tell the same.</summary>
    public string? Problem()
    {
        if (_call is { IsCompleted: true })
        {
            _state = _call.Exception is null && !_call.IsCanceled ? _call.Result.CurrentState : null;
            _call = null;
        }

        if (_state?.Id == LifecycleState.PrimaryStateActive || !_getState.IsAvailable)
        {
            return null;
        }

        if (_call is null && context.Now.Wall >= _nextCall)
        {
            _nextCall = context.Now.Wall + Interval;
            _call = _getState.CallAsync(new GetStateRequest(), CallTimeout);
        }

        return _state is null ? $"waiting for an answer from {_getState.Name}" : $"waiting for Nav2's navigator, which is {_state.Label}";
    }
}
