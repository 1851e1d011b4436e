using RosPatrol.Executive;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>
/// Stands between the executive and the vehicle. When a pause or a low battery has waited too long for an executive that is planning, this
/// carries out its <see cref="StandingOrders"/>, and keeps it from setting the vehicle going again until it has heard the news.
/// </summary>
internal sealed class Reflex : IVehicle
{
    public static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(20);

    private readonly Lock _gate = new();
    private readonly IRosVehicle _vehicle;
    private readonly Inbox _inbox;
    private readonly TimeProvider _wall;
    private StandingOrders _orders;
    private bool _isAhead;
    private bool _batteryIsDue;

    public Reflex(IRosVehicle vehicle, Inbox inbox, TimeProvider wall)
    {
        (_vehicle, _inbox, _wall) = (vehicle, inbox, wall);
        inbox.VehicleChanged += WatchBattery;
    }

    /// <summary>On the executive's thread, before whatever may take long.</summary>
    public void Brief(Patrol patrol) => Locked(() => _orders = _isAhead ? _orders : patrol.StandingOrders);

    /// <summary>Posts a command that pauses the patrol.</summary>
    public void PostPause(Action<Patrol, double> pause)
    {
        var (isTaken, hasActed) = (false, false);
        _inbox.Post((patrol, now) =>
        {
            Locked(() => (isTaken, _isAhead) = (true, _isAhead && !hasActed));
            pause(patrol, now);
        });
        _ = AfterPatienceAsync(() =>
        {
            if (!isTaken && _orders.StopsOnPause)
            {
                (hasActed, _isAhead, _orders) = (true, true, _orders with { StopsOnPause = false });
                _vehicle.Stop();
            }
        });
    }

    public void GoTo(in Goal goal)
    {
        var wanted = goal;
        UnlessAhead(() => _vehicle.GoTo(wanted));
    }

    public void Engage() => UnlessAhead(_vehicle.Engage);

    public void Stop() => UnlessAhead(_vehicle.Stop);

    public void Authorise() => _vehicle.Authorise();

    public void ReturnHome(Goal? home) => Overrule(() => _vehicle.ReturnHome(home));

    public void Release() => Overrule(_vehicle.Release);

    private void WatchBattery() => Locked(() =>
    {
        if (!_batteryIsDue && _vehicle.Report.Battery <= _orders.HomeAtCharge)
        {
            _batteryIsDue = true;
            _ = AfterPatienceAsync(TurnHomeIfLow);
        }
    });

    private void TurnHomeIfLow()
    {
        _batteryIsDue = false;
        if (_vehicle.Report.Battery is { } charge && charge <= _orders.HomeAtCharge)
        {
            _vehicle.ReturnHome(_orders.Home);
            (_isAhead, _orders) = (true, default);
            _inbox.Post((patrol, now) =>
            {
                Locked(() => _isAhead = false);
                patrol.TurnHome(now, charge);
            });
        }
    }

    private void UnlessAhead(Action order) => Locked(() =>
    {
        if (!_isAhead)
        {
            order();
        }
    });

    /// <summary>After these orders the standing ones are out of date.</summary>
    private void Overrule(Action order) => Locked(() =>
    {
        (_isAhead, _orders) = (false, default);
        order();
    });

    private async Task AfterPatienceAsync(Action act)
    {
        await Task.Delay(Patience, _wall);
        Locked(act);
    }

    private void Locked(Action act)
    {
        lock (_gate)
        {
            act();
        }
    }
}
