using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Views.Gazebo;

/// <summary>A ROS node that draws a patrol in Gazebo's window. It knows of the patrol only through topics.</summary>
internal sealed class GazeboView : BackgroundService
{
    public const string Name = "gazebo_view";

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan EventIsNewsFor = TimeSpan.FromSeconds(1.5);

    private readonly ILogger _logger;
    private readonly GazeboWindow _window;
    private readonly List<(string Station, int Count, long At)> _lately = [];
    private Dictionary<string, ulong> _seen = [];
    private volatile PlanMessage? _plan;
    private volatile StatusMessage? _status;
    private volatile RatesMessage? _rates;
    private volatile BatteryState? _battery;

    public GazeboView(RosNode node, ILogger logger)
    {
        _logger = logger;
        _window = new GazeboWindow(node.Parameters.Declare("command", "gz", "Gazebo's command: gz, or ign for Fortress.").Value);
        node.Subscribe<PlanMessage>(Topics.Plan, Qos.Latched, plan => _plan = plan);
        node.Subscribe<StatusMessage>(Topics.Status, Qos.Latched, status => _status = status);
        node.Subscribe<RatesMessage>(Topics.Rates, Qos.Latched, rates => _rates = rates);
        node.Subscribe<BatteryState>("battery_state", Qos.SensorData, battery => _battery = battery);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        bool? answered = null;
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (_plan is { } plan && await _window.ShowAsync(new SitePicture(News(plan)), stoppingToken) is var answers && answers != answered)
            {
                answered = answers;
                _logger.LogInformation("{State}", answers ? "Drawing the patrol in Gazebo's window." : "Waiting for Gazebo's window.");
            }
        }
    }

    private PatrolNews News(PlanMessage plan)
    {
        var seen = _rates?.Stations.ToDictionary(station => station.Name, station => station.Events) ?? [];
        _lately.RemoveAll(news => Stopwatch.GetElapsedTime(news.At) > EventIsNewsFor);
        _lately.AddRange(
            from now in seen
            where now.Value > _seen.GetValueOrDefault(now.Key, ulong.MaxValue)
            select (now.Key, int.CreateSaturating(now.Value - _seen[now.Key]), Stopwatch.GetTimestamp()));
        _seen = seen;
        var justSeen = _lately.GroupBy(news => news.Station).ToDictionary(station => station.Key, station => station.Sum(news => news.Count));
        return new(plan, _status, seen, justSeen, _battery?.Percentage is >= 0 and <= 1 and var charge ? charge : null);
    }
}
