using RosPatrol.Executive;
using RosPatrol.Formats;
using RosPatrol.Ros;

namespace RosPatrol.Node;

/// <summary>The node's parameters, apart from each vehicle's own.</summary>
internal sealed class NodeSettings
{
    private const string NoLog = "none";
    private const double GroundToleranceM = 0.5;
    private const double AirToleranceM = 1;

    // Closer thresholds would let a wavering reading send the robot out and home by turns.
    private const double LeastBatteryGap = 0.1;

    private readonly RosNode _node;
    private readonly Parameter<double> _tolerance;
    private readonly Parameter<double> _legFactor;
    private readonly Parameter<double> _legMargin;
    private readonly Parameter<int> _legRetries;
    private readonly Parameter<double> _setAside;
    private readonly Parameter<double> _batteryLow;
    private readonly Parameter<double>? _batteryResume;
    private readonly Parameter<double> _returnHeight;
    private readonly Parameter<double> _returnSpeed;
    private readonly Parameter<double> _minHeight;
    private readonly Parameter<double> _maxRange;
    private readonly Parameter<bool> _deferred;
    private readonly Parameter<string> _logPath;

    public NodeSettings(RosNode node)
    {
        _node = node;
        var usual = new PatrolOptions();
        var parameters = node.Parameters;
        _tolerance = Number("arrival_tolerance_m", 0, (0, 1000), "How near a station counts as being there. 0 means 0.5 m on the ground and 1 m in the air.");
        _legFactor = Number("leg.time_factor", usual.LegTimeFactor, (1, 1000), "A leg's deadline is this many times its expected time, plus leg.margin_s.");
        _legMargin = Number(
            "leg.margin_s", usual.LegMarginS, (1, 1e6), "Added to every leg's deadline. Also the time to come back after drifting from a station.");
        _legRetries = Live(parameters.Declare(
            "leg.retries", usual.LegRetries, "Further tries at a leg before its station is set aside.", new() { Range = (0, 100), Settable = true }));
        _setAside = Number("leg.set_aside_s", usual.SetAsideS, (1, 1e7), "How long a station that cannot be reached is left out, the first time.");
        _batteryLow = Number(
            "battery.low", usual.BatteryLow, (0, 0.9), "The charge, from 0 to 1, with which the robot should still arrive home.",
            low => _batteryResume is null || AreApart(low, _batteryResume.Value) ? null : $"must be at least {LeastBatteryGap} below battery.resume");
        _batteryResume = Number(
            "battery.resume", usual.BatteryResume, (0.1, 1), "The charge at which the patrol goes on after a low battery.",
            resume => AreApart(_batteryLow.Value, resume) ? null : $"must be at least {LeastBatteryGap} above battery.low");
        if (!AreApart(_batteryLow.Value, _batteryResume.Value))
        {
            throw new BadInputException($"battery.low must be at least {LeastBatteryGap} below battery.resume, which is {_batteryResume.Value}.");
        }

        _returnHeight = Number("return.height_m", usual.ReturnHeightM, (0, 10_000), "The height to which the autopilot's Return is set to climb.");
        _returnSpeed = Number("return.speed", usual.ReturnSpeed, (0.01, 1000), "The speed in m/s at which the autopilot's Return is set to go.");
        _minHeight = Number("min_height_m", usual.MinHeightM, (0, 10_000), "An aircraft refuses a station lower than this above home.");
        _maxRange = Number("max_range_m", usual.MaxRangeM, (1, 1e8), "A station further than this from the vehicle is refused as a mistake.");
        _deferred = parameters.Declare(
            "events.deferred", false, "Events are found after the patrol, so its visits teach nothing until 'rospatrol events add'.");
        _logPath = parameters.Declare(
            "log.path", "", $"The patrol log. Empty for one under ROS_HOME that belongs to this mission file and node; '{NoLog}' for no log.");
        DetectorTopic = parameters.Declare("events.topic", "", "A topic of any type on which each message is a detection, besides patrol/events.").Value;
        SensorService = parameters.Declare("sensor.service", "", "A std_srvs/SetBool service that starts the sensor for each watch, and stops it.").Value;
        IsManaged = parameters.Declare("managed", false, "Be a lifecycle node, which patrols only while it is active.").Value;
        ClickAddsStation = parameters.Declare("click_adds_station", false, "Add a station wherever RViz's Publish Point clicks.", new() { Settable = true });
        FleetReportHz = parameters.Declare("fleet.report_hz", 1.0, "How often a robot reports to its fleet node.", new() { Range = (0.5, 20) }).Value;
        Web = WebSettings.Declare(node);
    }

    /// <summary>Raised on the node's callback thread when <see cref="Options"/> may have changed.</summary>
    public event Action? Changed;

    public string DetectorTopic { get; }

    public string SensorService { get; }

    public bool IsManaged { get; }

    public Parameter<bool> ClickAddsStation { get; }

    public double FleetReportHz { get; }

    public WebSettings Web { get; }

    public PatrolOptions Options => new()
    {
        LegTimeFactor = _legFactor.Value,
        LegMarginS = _legMargin.Value,
        LegRetries = _legRetries.Value,
        SetAsideS = _setAside.Value,
        BatteryLow = _batteryLow.Value,
        BatteryResume = _batteryResume!.Value,
        ReturnHeightM = _returnHeight.Value,
        ReturnSpeed = _returnSpeed.Value,
        MinHeightM = _minHeight.Value,
        MaxRangeM = _maxRange.Value,
        EventsDeferred = _deferred.Value,
    };

    /// <param name="named">The mission file on the command line, if any.</param>
    public static string MissionPath(RosNode node, string? named)
    {
        var path = node.Parameters.Declare("mission", named ?? "", "The mission file, unless the command line names it.").Value;
        return (named, path) switch
        {
            (null, "") => throw new BadInputException("Name the mission file: 'rospatrol run MISSION', or '--ros-args -p mission:=FILE'."),
            (null, _) => WithHome(path),
            _ when path is "" || Path.GetFullPath(WithHome(path)) == Path.GetFullPath(named) => named,
            _ => throw new BadInputException($"The command line names the mission {named}, and the parameter 'mission' names {path}. Leave one out."),
        };
    }

    public double ArrivalToleranceM(bool flies) => _tolerance.Value > 0 ? _tolerance.Value : flies ? AirToleranceM : GroundToleranceM;

    /// <summary>The full path of the log; null when none is to be kept.</summary>
    public string? LogPathFor(string missionPath)
    {
        if (_logPath.Value is not "" and var given)
        {
            var path = Path.GetFullPath(WithHome(given));
            return given == NoLog ? null
                : Directory.Exists(path) || path == Path.GetFullPath(missionPath)
                    ? throw new BadInputException($"log.path: {path} cannot be the log; name a file of its own.")
                : path;
        }

        // What a simulation has learned, and where it paused, must not carry over to the real robot.
        var owner = $"{Path.GetFullPath(missionPath)}\n{_node.FullName}\n{_node.Clock.IsSimulated}";
        var name = $"{Path.GetFileNameWithoutExtension(missionPath)}-{(uint)TextHash.Of(owner):x8}.patrol.db";
        var rosHome = Environment.GetEnvironmentVariable("ROS_HOME") is { Length: > 0 } set ? set : WithHome("~/.ros");
        return Path.GetFullPath(Path.Combine(rosHome, "rospatrol", name));
    }

    // No shell sees a parameter file.
    private static string WithHome(string path) => path.StartsWith("~/", StringComparison.Ordinal)
        ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify), path[2..])
        : path;

    private static bool AreApart(double low, double resume) => resume - low >= LeastBatteryGap - 1e-9;

    private Parameter<double> Number(string name, double usual, (double, double) range, string description, Func<double, string?>? validate = null) =>
        Live(_node.Parameters.Declare(name, usual, description, new() { Range = range, Settable = true, Validate = validate }));

    private Parameter<T> Live<T>(Parameter<T> parameter)
        where T : notnull
    {
        parameter.Changed += _ => Changed?.Invoke();
        return parameter;
    }
}
