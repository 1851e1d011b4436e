using System.Diagnostics;
using RosPatrol.Ros;
using RosPatrol.Testing;

namespace RosPatrol.Benchmarks.Node;

/// <summary>A published program, a mission for it, and a loopback domain with one node of ours in it.</summary>
internal sealed class NodeRig : IDisposable
{
    private readonly string _program;
    private readonly ScratchFolder _folder = new();
    private readonly DdsDomain _domain = new();
    private readonly List<Process> _children = [];

    public NodeRig(string program, int stations)
    {
        _program = Path.GetFullPath(program);
        var random = new Random(1);
        var side = 100 * Math.Sqrt(stations);
        var lines = Enumerable.Range(0, stations)
            .Select(index => $"  - {{name: s{index}, x: {random.NextDouble() * side:F1}, y: {random.NextDouble() * side:F1}, rate: {random.Next(30, 300)}/h}}");
        Mission = _folder.Write("mission.yaml", $"stations:\n{string.Join('\n', lines)}\ntravel: {{speed: 5}}\n");
        Node = new RosNode("benchmark", Middleware.Loopback(_domain.Id));
    }

    public string Mission { get; }

    public RosNode Node { get; }

    /// <summary>Takes another mission, and a copy of a log of it. Gives the parameter that names the copy.</summary>
    public string Inherit(string mission, string log)
    {
        File.WriteAllText(Mission, mission);
        File.Copy(log, _folder.PathOf("patrol.db"));
        return $"log.path:={_folder.PathOf("patrol.db")}";
    }

    public Process StartPatrol(params string[] parameters) => Start("run", parameters);

    public Process Start(string command, params string[] parameters) => StartWith(command, [.. parameters.SelectMany(rule => (string[])["-p", rule])]);

    public Process StartWith(string command, string[] rosArguments)
    {
        string[] arguments = [command, Mission, "--ros-args", "--log-level", "fatal", .. rosArguments];
        var start = _domain.Apply(new ProcessStartInfo(_program, arguments));
        start.Environment["ROS_HOME"] = _folder.Root;
        _children.Add(Process.Start(start)!);
        return _children[^1];
    }

    public void Dispose()
    {
        foreach (var child in _children)
        {
            child.Kill();
            child.WaitForExit();
            child.Dispose();
        }

        Node.Dispose();
        _domain.Dispose();
        _folder.Dispose();
    }
}
