using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Text;
using RosPatrol.Views.Experiments;

namespace RosPatrol.Commands;

internal static class ExperimentsCommand
{
    private const double QuickEffort = 0.02;

    public static Command Create()
    {
        var output = new Option<string>("--output", "-o")
        {
            Description = "The folder to write to.",
            HelpName = "FOLDER",
            DefaultValueFactory = _ => "experiments",
        };
        var quick = new Option<bool>("--quick") { Description = "Run a fiftieth of the rounds, which leaves more noise." };
        var seed = new Option<int>("--seed")
        {
            Description = "The same seed gives the same events.",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };
        var command = new Command("experiments", "Redraws the experiments of the paper as SVG and CSV.") { output, quick, seed };
        command.SetLongAction((parsed, cancel) =>
            Run(new ExperimentRunner(parsed.GetValue(seed), parsed.GetValue(quick) ? QuickEffort : 1, cancel), parsed.GetRequiredValue(output), parsed));
        return command;
    }

    private static void Run(ExperimentRunner runner, string folder, ParseResult parsed)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"--output: no folder can be made at {UserText.Quote(folder)}. Name one that you may write to.", failure);
        }

        foreach (var figure in runner.Experiments.SelectMany(experiment => experiment()))
        {
            parsed.InvocationConfiguration.Output.WriteLine($"{FigureFiles.Write(figure, folder)}: {figure.Title}");
        }
    }
}
