using CsCheck;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Vehicles.Autopilots;

namespace RosPatrol.Vehicles.Tests;

public sealed class ControlAuthorityTests
{
    private static readonly Permissions All = new(ModeChange: true, Arming: true, Takeoff: true);
    private static readonly AutopilotState Parked = In(FlightMode.Hold) with { Armed = false, Grounded = true };
    private static readonly AutopilotState Offboard = In(FlightMode.External);
    private static readonly AutopilotState Piloted = In(FlightMode.Other);

    private readonly List<string> _takeOvers = [];
    private ControlAuthority _authority;
    private TimeSpan _now;

    public ControlAuthorityTests() => _authority = Engaged(All);

    [Fact]
    public void Whatever_happens_nothing_is_asked_that_is_not_permitted()
    {
        var states = Gen.Select(Gen.Enum<FlightMode>(), Gen.Bool, Gen.Bool, Gen.Int[0, 4])
            .Select((mode, armed, grounded, fault) => In(mode) with { Armed = armed, Grounded = grounded, Failsafe = fault == 0 });
        var permissions = Gen.Select(Gen.Bool, Gen.Bool, Gen.Bool).Select((mode, arm, takeoff) => new Permissions(mode, arm, takeoff));

        Gen.Select(permissions, Gen.Select(states, Gen.Int[0, 6]).Array[1, 30]).Sample(
            (allowed, script) =>
            {
                _authority = Engaged(allowed);
                foreach (var (state, call) in script)
                {
                    Action[] calls = [Resume, _authority.Engage, _authority.Stop, _authority.ReturnHome, () => _authority.Abandon("a test")];
                    calls.ElementAtOrDefault(call)?.Invoke();
                    var yielded = _authority.Phase == ControlPhase.Yielded;

                    var requests = Run(state, seconds: 2);

                    Assert.False(yielded && requests.Count > 0);
                    Assert.False(!allowed.Arming && requests.Contains(AutopilotRequest.Arm));
                    Assert.False((!allowed.ModeChange || state.Failsafe) && requests.Contains(AutopilotRequest.ExternalMode));
                    Assert.False(!allowed.ModeChange && state.Mode != FlightMode.External && requests.Count > 0);
                    Assert.False(!allowed.Takeoff && state.Grounded && _authority.Phase == ControlPhase.InControl);
                }
            },
            seed: "0000000000Aa",
            iter: 2000,
            threads: 1);
    }

    [Fact]
    public void By_default_it_tells_the_pilot_what_is_left_and_starts_when_they_select_offboard()
    {
        _authority = Engaged(new Permissions());

        Assert.Empty(Run(Parked));
        Assert.Contains("arm (allow_arming is off), then take off (allow_takeoff is off), then select Offboard", _authority.NotReady);

        Assert.Empty(Run(Offboard));
        Assert.Null(_authority.NotReady);
    }

    [Fact]
    public void The_mode_is_asked_for_after_a_second_of_heartbeat_and_before_arming()
    {
        Assert.Empty(Run(Parked, seconds: 1));
        Assert.Equal([AutopilotRequest.ExternalMode], Run(Parked, seconds: 1));
        Assert.Equal([AutopilotRequest.Arm], Run(Offboard with { Armed = false, Grounded = true }, seconds: 1));

        Run(Offboard with { Grounded = true });
        Assert.Equal(ControlPhase.InControl, _authority.Phase);
    }

    [Fact]
    public void A_refused_request_is_made_a_bounded_number_of_times()
    {
        Assert.Equal(3, Run(Parked, seconds: 100).Count);
        Assert.Contains("refused to enter Offboard", _authority.NotReady);
    }

    [Fact]
    public void A_pause_during_the_start_stops_the_arming()
    {
        Run(Parked, seconds: 2);
        _authority.Stop();

        Assert.Empty(Run(Offboard with { Armed = false, Grounded = true }));
    }

    [Fact]
    public void A_pilot_who_changes_mode_during_the_start_is_not_fought()
    {
        Run(Parked, seconds: 2);

        Assert.Empty(Run(Piloted with { Armed = false, Grounded = true }));
        Assert.Contains("during the start", Assert.Single(_takeOvers));
    }

    [Theory]
    [InlineData((int)FlightMode.Other)]
    [InlineData((int)FlightMode.Return)]
    [InlineData((int)FlightMode.Land)]
    [InlineData((int)FlightMode.Hold)]
    public void A_node_that_starts_in_mid_flight_asks_for_nothing(int mode) => Assert.Empty(Run(In((FlightMode)mode)));

    [Fact]
    public void After_a_take_over_only_the_operator_gets_offboard_asked_for_again()
    {
        Run(Offboard);
        Assert.Empty(Run(Piloted));
        Assert.Empty(Run(Offboard));
        Assert.Equal(ControlPhase.Yielded, _authority.Phase);
        Assert.Contains("the pilot", Assert.Single(_takeOvers));

        _authority.Engage();
        Assert.Empty(Run(Piloted));

        Resume();
        Assert.Contains(AutopilotRequest.ExternalMode, Run(Piloted));
    }

    [Fact]
    public void Losing_the_autopilot_asks_for_nothing_since_a_pilot_may_have_it()
    {
        Run(Offboard);

        Assert.Empty(Run(null));
        Assert.Empty(Run(Offboard));
        Assert.Contains("contact", Assert.Single(_takeOvers));
    }

    [Fact]
    public void A_return_and_a_battery_swap_are_no_take_over_and_the_next_start_needs_the_same_permissions()
    {
        _authority = Engaged(new Permissions());
        Run(Offboard);
        _authority.ReturnHome();
        Assert.Equal([AutopilotRequest.Return], Run(Offboard, seconds: 0.5));

        Run(In(FlightMode.Return));
        Run(Parked);
        Run(null);
        _authority.Engage();

        Assert.Empty(Run(Parked));
        Assert.Empty(_takeOvers);
    }

    [Fact]
    public void A_pilot_who_flies_the_resting_vehicle_has_taken_it_over()
    {
        _authority.ReturnHome();
        Assert.Empty(Run(Parked));

        Run(Piloted);
        Assert.Single(_takeOvers);
    }

    [Fact]
    public void A_refused_return_ends_in_hold_and_a_pause()
    {
        Run(Offboard);
        _authority.ReturnHome();

        Assert.Equal([AutopilotRequest.Return, AutopilotRequest.Hold], Run(Offboard, seconds: 20).Distinct());
        Assert.Contains("refused to Return", Assert.Single(_takeOvers));
        Assert.Equal(ControlPhase.Yielded, _authority.Phase);
    }

    [Fact]
    public void A_low_battery_remembered_over_a_restart_returns_as_soon_as_the_pilot_hands_over()
    {
        _authority = new ControlAuthority(new Permissions(), FlightStage.Resting, _takeOvers.Add);
        _authority.ReturnHome();

        Assert.Empty(Run(In(FlightMode.Hold)));
        Assert.Equal([AutopilotRequest.Return], Run(Offboard, seconds: 0.5));
    }

    [Theory]
    [InlineData((int)FlightMode.Other)]
    [InlineData((int)FlightMode.Return)]
    [InlineData((int)FlightMode.Land)]
    public void A_restarted_node_does_not_take_off_again_once_someone_else_has_landed(int mode)
    {
        Run(In((FlightMode)mode));

        Assert.Empty(Run(In((FlightMode)mode) with { Grounded = true }));
        Assert.Empty(Run(Parked));
        Assert.Contains("landed", Assert.Single(_takeOvers));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_start_on_the_ground_does_not_take_the_aircraft_from_the_pilot_who_then_flies_it(bool afterRest)
    {
        _authority = Engaged(new Permissions(ModeChange: true));
        Run(Offboard);
        if (afterRest)
        {
            Return();
        }
        else
        {
            Run(Piloted);
        }

        var onGround = Piloted with { Armed = false, Grounded = true };
        Run(onGround);
        Resume();

        Assert.Empty(Run(onGround));
        Assert.Empty(Run(Piloted));
    }

    [Fact]
    public void A_resume_overrules_only_the_mode_that_the_vehicle_was_in()
    {
        Run(Offboard);
        Run(Piloted);
        Resume();
        Run(Piloted, seconds: 0.3);
        Run(In(FlightMode.Land), seconds: 0.3);

        Assert.Empty(Run(Piloted));
    }

    [Theory]
    [InlineData("changed the mode to Land")]
    [InlineData("disarmed in the air")]
    [InlineData("away from home")]
    public void A_return_that_is_cut_short_is_a_take_over(string reason)
    {
        Run(Offboard);
        Return();

        Run(reason switch
        {
            "changed the mode to Land" => In(FlightMode.Land) with { OverHome = false },
            "disarmed in the air" => Parked with { Aloft = true },
            _ => Parked with { OverHome = false },
        });
        Run(Parked);

        Assert.Contains(reason, Assert.Single(_takeOvers));
    }

    [Fact]
    public void A_return_may_end_in_land_over_home()
    {
        Run(Offboard);
        Return();
        Run(In(FlightMode.Land));
        _authority.Engage();

        Assert.Empty(Run(In(FlightMode.Land)));
        Assert.Contains(AutopilotRequest.ExternalMode, Run(Parked));
        Assert.Empty(_takeOvers);
    }

    [Fact]
    public void The_nodes_own_return_may_be_called_off()
    {
        Run(Offboard);
        Return();
        _authority.Engage();

        Assert.Contains(AutopilotRequest.ExternalMode, Run(In(FlightMode.Return)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_order_to_go_home_during_a_hand_over_to_hold_is_kept(bool pausedFirst)
    {
        Run(Offboard);
        _authority.Abandon("a test");
        Resume();
        if (pausedFirst)
        {
            _authority.Stop();
        }

        _authority.ReturnHome();

        Assert.Equal([AutopilotRequest.Hold], Run(Offboard, seconds: 0.5));
        Assert.Equal([AutopilotRequest.Return], Run(In(FlightMode.Hold), seconds: 0.5));
    }

    [Fact]
    public void A_resume_goes_stale()
    {
        Run(Offboard);
        Run(Piloted);
        Resume();
        _authority.Step(Piloted, canStart: false, _now);
        _now += TimeSpan.FromMinutes(2);

        Assert.Empty(Run(Piloted));
    }

    [Fact]
    public void A_landing_counts_though_the_patrol_has_never_asked_for_control()
    {
        _authority = new ControlAuthority(All, FlightStage.Resting, _takeOvers.Add);
        Run(Piloted);
        Run(Parked);
        _authority.Engage();

        Assert.Empty(Run(Parked));
        Assert.Contains("landed", Assert.Single(_takeOvers));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_return_goes_on_over_a_restart_if_its_end_is_seen(bool isSeen)
    {
        _authority = new ControlAuthority(All, FlightStage.Returning, _takeOvers.Add);
        _authority.ReturnHome();
        Run(isSeen ? In(FlightMode.Return) : null);
        Run(Parked);
        _authority.Engage();

        Assert.Equal(isSeen, Run(Parked).Contains(AutopilotRequest.ExternalMode));
    }

    [Fact]
    public void A_pilots_return_is_not_the_nodes_own()
    {
        Run(Parked, seconds: 0.5);
        Run(In(FlightMode.Return));
        _authority.ReturnHome();
        Run(In(FlightMode.Return));
        Run(Parked);
        _authority.Engage();

        Assert.Empty(Run(Parked));
    }

    private static AutopilotState In(FlightMode mode) =>
        new(mode, mode == FlightMode.External ? "Offboard" : mode.ToString(), "Offboard") { Armed = true, Flies = true, OverHome = true };

    private ControlAuthority Engaged(Permissions allowed, FlightStage remembered = FlightStage.Resting)
    {
        var engaged = new ControlAuthority(allowed, remembered, _takeOvers.Add);
        engaged.Engage();
        return engaged;
    }

    private void Resume()
    {
        _authority.Authorise();
        _authority.Engage();
    }

    private void Return()
    {
        _authority.ReturnHome();
        Run(Offboard, seconds: 0.5);
        Run(In(FlightMode.Return));
    }

    private List<AutopilotRequest> Run(AutopilotState? state, double seconds = 10)
    {
        List<AutopilotRequest> requests = [];
        for (var end = _now + TimeSpan.FromSeconds(seconds); _now < end; _now += TimeSpan.FromSeconds(0.1))
        {
            if (_authority.Step(state, canStart: true, _now) is { } request)
            {
                requests.Add(request);
            }
        }

        return requests;
    }
}
