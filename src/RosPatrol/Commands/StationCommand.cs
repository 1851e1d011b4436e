using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;
using RosPatrol.Options;
using RosPatrol.Output;

namespace RosPatrol.Commands;

internal sealed class StationCommand
{
    private readonly RunningPatrolOptions _patrol = new();

    public static Command Create() => new StationCommand().Build();

    private Command Build() =>
        _patrol.AddTo(new("station", $"Edits a running patrol. {RunningPatrolOptions.NamespaceHint}") { Add(), Set(), Remove(), List() });

    private Command Add()
    {
        var name = new Argument<string>("NAME");
        var after = new Option<string>("--after") { Description = "List it after this station, not last." };
        var command = new Command("add", "Adds a station.") { name, after };
        var options = new StationOptions(command);
        return Editing(
            command,
            parsed => [options.Read(parsed, StationChangeMessage.Add, parsed.GetRequiredValue(name)) with { After = parsed.GetValue(after) ?? "" }],
            parsed => options.ReadWeight(parsed, parsed.GetRequiredValue(name)));
    }

    private Command Set()
    {
        var name = new Argument<string>("NAME");
        var enable = new Option<bool>("--enable") { Description = "Visit it again." };
        var disable = new Option<bool>("--disable") { Description = "Leave it out of the round, keeping what was learned." };
        var command = new Command("set", "Moves, re-rates, weights, limits, disables or enables a station.") { name, enable, disable };
        var options = new StationOptions(command);
        return Editing(command, Changes, Weights);

        StationWeightMessage[] Weights(ParseResult parsed) => options.ReadWeight(parsed, parsed.GetRequiredValue(name));

        // The patrol refuses a change that sets nothing, and a weight travels beside the changes.
        StationChangeMessage[] Changes(ParseResult parsed) => ActionOf(parsed) == StationChangeMessage.Set && options.GivesOnlyWeight(parsed)
            ? []
            : [options.Read(parsed, ActionOf(parsed), parsed.GetRequiredValue(name))];

        string ActionOf(ParseResult parsed) => (parsed.GetValue(enable), parsed.GetValue(disable)) switch
        {
            (true, true) => throw new BadInputException("give --enable or --disable, not both."),
            (true, _) => StationChangeMessage.Enable,
            (_, true) => StationChangeMessage.Disable,
            _ => StationChangeMessage.Set,
        };
    }

    private Command Remove()
    {
        var names = new Argument<string[]>("NAME") { Arity = ArgumentArity.OneOrMore };
        return Editing(
            new Command("remove", "Removes stations.") { names },
            parsed => [.. parsed.GetRequiredValue(names).Select(name => StationChangeMessage.Of(StationChangeMessage.Remove, name))],
            _ => []);
    }

    private Command List()
    {
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new Command("list", "Lists the stations in the order of their visits.") { json };
        command.SetAction((parsed, cancellationToken) => _patrol.WithPatrolAsync(parsed, parsed.RosArguments(), async patrol => StationList.Print(
            parsed.InvocationConfiguration.Output,
            await patrol.PlanAsync(cancellationToken),
            await patrol.RatesAsync(cancellationToken),
            await patrol.WeightsAsync(cancellationToken),
            parsed.GetValue(json))));
        return command;
    }

    private Command Editing(Command command, Func<ParseResult, StationChangeMessage[]> changesOf, Func<ParseResult, StationWeightMessage[]> weightsOf)
    {
        command.SetAction((parsed, cancellationToken) =>
        {
            var (changes, weights) = (changesOf(parsed), weightsOf(parsed));
            return _patrol.WithPatrolAsync(parsed, parsed.RosArguments(), async patrol =>
            {
                var result = await patrol.UpdateAsync(changes, weights, cancellationToken);
                var message = UserText.Printable(result.Message);
                parsed.InvocationConfiguration.Output.WriteLine(result.Accepted ? $"Accepted: {message}." : throw new BadInputException($"refused: {message}"));
            });
        });
        return command;
    }
}
