using System.CommandLine;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Output;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Options;

/// <summary>The options of a command that searches for a mission's order.</summary>
internal sealed class SearchOptions
{
    private const double LongestSearchS = 30 * 86400;

    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        Description = "Search for the order for this long, unless it is proved the best sooner.",
        HelpName = "SECONDS",
    };

    private readonly Option<string> _epsilon = new("--epsilon")
    {
        Description = "Stop once the order is proved within this fraction of the best, as in 0.02 or 2%.",
        HelpName = "FRACTION",
    };

    private readonly Option<long?> _iterations =
        new("--iterations") { Description = "Try this many changes to the order.", HelpName = "N" };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Seeds the search. With no time limit, one seed always gives one order.",
        HelpName = "N",
    };

    /// <summary>Adds the options to a command.</summary>
    public SearchOptions(Command command)
    {
        foreach (var option in (Option[])[_timeLimit, _epsilon, _iterations, _seed])
        {
            command.Add(option);
        }
    }

    /// <summary>Plans a mission, showing the search's progress. Ctrl-C ends the search and keeps its best order.</summary>
    public Planner Plan(ParseResult parsed, MissionFile file, CancellationToken cancellation)
    {
        var options = Read(parsed);
        using var line = new ProgressLine(parsed.InvocationConfiguration.Error, "Searching");
        return file.Plan(options, new SearchProgress(line), cancellation);
    }

    public TourOptions Read(ParseResult parsed) => new()
    {
        TimeLimit = parsed.GetValue(_timeLimit) is { } limit ? ReadTimeLimit(limit) : null,
        Epsilon = parsed.GetValue(_epsilon) is { } epsilon ? ReadEpsilon(epsilon) : 0,
        Iterations = parsed.GetValue(_iterations) is var count and not < 0 ? count : throw new BadInputException("--iterations cannot be negative."),
        Seed = parsed.GetValue(_seed),
    };

    private static TimeLimit ReadTimeLimit(string text) =>
        Quantity.Duration.ParseOption(text, "--time-limit") is >= 0 and <= LongestSearchS and var seconds
        ? new TimeLimit(TimeSpan.FromSeconds(seconds), TimeProvider.System)
        : throw new BadInputException("--time-limit must be from 0 to 30 days.");

    private static double ReadEpsilon(string text) => Quantity.Number(text.TrimEnd('%')) is >= 0 and var number
        ? number / (text.EndsWith('%') ? 100 : 1)
        : throw new BadInputException($"--epsilon: {UserText.Quote(text)} is not a fraction of 0 or more. Write, for example, 0.02 or 2%.");

    private sealed class SearchProgress(ProgressLine line) : IProgress<TourProgress>
    {
        private double _done;

        public void Report(TourProgress value)
        {
            var gap = value.LowerBoundS > 0 ? $", gap {Readable.Percent((value.TravelS / value.LowerBoundS) - 1)}" : "";
            line.Detail = $"; travel {Readable.Duration(value.TravelS)}{gap}";
            line.Advance(value.Done - _done);
            _done = value.Done;
        }
    }
}
