namespace RosPatrol.Vehicles.Autopilots;

/// <summary>The operator's <c>resume</c> or <c>return_home</c>. It overrules what the vehicle was doing at that moment, and nothing later.</summary>
internal sealed class OperatorWord
{
    // Long enough for a pilot to reach the mode switch.
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private AutopilotState? _about;
    private TimeSpan _givenAt;
    private bool _isNew;

    public bool Overrules => _about is not null;

    public void Give() => _isNew = true;

    public void Observe(AutopilotState? state, TimeSpan now)
    {
        if (_isNew)
        {
            (_about, _givenAt, _isNew) = (state, now, false);
        }

        if (state is not { UnderWay: true } || state.ModeName != _about?.ModeName || (state.Failsafe && !_about.Failsafe) || now - _givenAt > Lifetime)
        {
            _about = null;
        }
    }
}
