using System.Diagnostics;
using RosPatrol.Ros;
using RosPatrol.Storage;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Harness;

/// <summary>Where one test's processes meet: a folder, and a DDS domain on loopback, both its own.</summary>
internal sealed class Field : IDisposable
{
    private readonly Stack<IDisposable> _owned = [];

    public Field(string mission)
    {
        Assert.SkipWhen(Middleware.CycloneProblem is not null, Middleware.CycloneProblem ?? "");
        Folder = Own(new ScratchFolder());
        Domain = Own(new DdsDomain());
        MissionPath = Folder.Write("mission.yaml", mission);
        LogPath = Folder.PathOf("patrol.db");
    }

    public ScratchFolder Folder { get; }

    public DdsDomain Domain { get; }

    public string MissionPath { get; }

    public string LogPath { get; init; }

    /// <summary>Turns <c>name:=value</c> into parameters, and <c>__ns:=…</c> into a remapping.</summary>
    public static string[] RosArgs(params string[] rules) =>
        ["--ros-args", .. rules.SelectMany(rule => (string[])[rule.StartsWith("__", StringComparison.Ordinal) ? "-r" : "-p", rule])];

    /// <summary>How <c>rospatrol</c> would start here, for a test that has to adjust it.</summary>
    public ProcessStartInfo Prepare(params string[] arguments)
    {
        var start = Domain.Apply(new ProcessStartInfo(Child.Program, arguments) { WorkingDirectory = Folder.Root });
        start.Environment["ROS_HOME"] = Folder.Root;
        return start;
    }

    public Child Start(params string[] arguments) => Own(new Child(Prepare(arguments)));

    /// <summary>Starts <c>rospatrol run</c> on this field's mission and log.</summary>
    public Child StartPatrol(params string[] rules) => Start(["run", MissionPath, .. RosArgs([$"log.path:={LogPath}", .. rules])]);

    public Child StartSimRobot(string missionPath, params string[] rules) => Start(["sim-robot", missionPath, .. RosArgs(rules)]);

    /// <summary>A node of the test's own.</summary>
    public RosNode Join(string name = "test", params string[] rules) =>
        Own(new RosNode(name, Middleware.Loopback(Domain.Id), RosArguments.Parse(RosArgs(rules))));

    /// <summary>A network namespace with no way out, held open by a process whose id this returns.</summary>
    public async Task<int> HostAsync()
    {
        var holder = Own(new Child(new ProcessStartInfo("unshare", ["-n", "sh", "-c", "ip link set lo up && echo up >&2 && exec sleep 900"])));
        await holder.SaysAsync("up");
        return holder.Id;
    }

    /// <summary>The one number that a query of the log gives.</summary>
    public double Query(string sql, string? path = null) =>
        LogDatabase.Read(path ?? LogPath, log => log.Rows(sql).Select(row => row.IsDBNull(0) ? 0 : row.GetDouble(0)).Single());

    public T Own<T>(T thing)
        where T : IDisposable
    {
        _owned.Push(thing);
        return thing;
    }

    public void Dispose()
    {
        while (_owned.TryPop(out var thing))
        {
            thing.Dispose();
        }
    }
}
