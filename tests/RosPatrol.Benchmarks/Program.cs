using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using RosPatrol.Benchmarks.Tours;

namespace RosPatrol.Benchmarks;

internal static class Program
{
    private static int Main(string[] args) => new RootCommand("RosPatrol's benchmarks. Build them with -c Release.")
    {
        Micro(),
        TourBenchmark.Create(),
        Policies.LogBenchmark.Create(),
        Plans.PlanFigures.Create(),
        Fleets.FleetFigures.Create(),
        Ros.ReceiveCost.Create(),
        Node.NodeFigures.Create(),
    }.Parse(args).Invoke();

    private static Command Micro()
    {
        var filter = new Argument<string>("filter") { Description = "Which to run, as in '*Router*'.", DefaultValueFactory = _ => "*" };
        var command = new Command("micro", "Times single operations with BenchmarkDotNet.") { filter };
        command.SetAction(parsed =>
        {
            // In this process, which spares a build of the whole program for each class.
            var config = DefaultConfig.Instance
                .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
                .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
            var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly)
                .Run(["--filter", parsed.GetRequiredValue(filter)], config).ToList();
            return summaries.Count > 0
                && summaries.All(summary => !summary.HasCriticalValidationErrors && summary.Reports.All(report => report.Success)) ? 0 : 1;
        });
        return command;
    }
}
