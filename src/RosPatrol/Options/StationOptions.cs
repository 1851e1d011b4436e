using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Units;
using RosPatrol.Node.Messages;

namespace RosPatrol.Options;

/// <summary>The options by which a command line describes a station, in the units of the mission file.</summary>
internal sealed class StationOptions
{
    private readonly Option<string> _x = new("--x") { Description = "Position in the mission's frame, in metres." };
    private readonly Option<string> _y = new("--y");
    private readonly Option<double?> _lat = new("--lat") { Description = "Position in degrees, in place of --x and --y." };
    private readonly Option<double?> _lon = new("--lon");
    private readonly Option<string> _z = new("--z") { Description = "Height above home." };
    private readonly Option<string> _yaw = new("--yaw") { Description = "Heading to hold, as in 90deg." };
    private readonly Option<string> _rate = new("--rate") { Description = "A first guess, as in 3/h or 2/day. Learning starts again from it." };
    private readonly Option<double?> _weight = new("--weight") { Description = "How many times its delay counts; 1 is the usual." };
    private readonly Option<string> _holdMin = new("--hold-min") { Description = "The shortest hold, as in 10s; 0 lifts the station's own limit." };
    private readonly Option<string> _holdMax = new("--hold-max") { Description = "The longest hold, as in 20min; 0 lifts the station's own limit." };
    private readonly Option<string> _travelTo = new("--travel-to")
    {
        Description = "With legs, the time from the station before. With a matrix, the times from each other station, separated by commas.",
    };

    private readonly Option<string> _travelFrom = new("--travel-from") { Description = "The times from this station, in the same way." };

    public StationOptions(Command command)
    {
        foreach (var option in All)
        {
            command.Add(option);
        }
    }

    private Option[] All => [_x, _y, _lat, _lon, _z, _yaw, _rate, _weight, _holdMin, _holdMax, _travelTo, _travelFrom];

    public bool GivesOnlyWeight(ParseResult parsed) => All.Where(option => parsed.GetResult(option) is not null).SequenceEqual([_weight]);

    public StationWeightMessage[] ReadWeight(ParseResult parsed, string name) => parsed.GetValue(_weight) is { } weight ? [new(name, weight)] : [];

    public StationChangeMessage Read(ParseResult parsed, string action, string name)
    {
        // In the message a rate of 0 means "as it is".
        var rate = Value(_rate, Quantity.Rate);
        return rate is [<= 0] ? throw new BadInputException("--rate must be above 0. To stop visiting a station, disable or remove it.")
            : StationChangeMessage.Of(action, name) with
            {
                Position = Pair([.. Value(_x, Quantity.Length), .. Value(_y, Quantity.Length)], "--x and --y"),
                LatLon = Pair([.. ((double?[])[parsed.GetValue(_lat), parsed.GetValue(_lon)]).OfType<double>()], "--lat and --lon"),
                Z = Value(_z, Quantity.Length),
                Yaw = Value(_yaw, Quantity.Angle),
                RatePerHour = rate.FirstOrDefault() * 3600,
                HoldMinS = Value(_holdMin, Quantity.Duration),
                HoldMaxS = Value(_holdMax, Quantity.Duration),
                TravelToS = Times(_travelTo),
                TravelFromS = Times(_travelFrom),
            };

        double[] Value(Option<string> option, Quantity quantity) => parsed.GetValue(option) is { } text ? [quantity.ParseOption(text, option.Name)] : [];

        double[] Times(Option<string> option) =>
            [.. (parsed.GetValue(option)?.Split(',') ?? []).Select(text => Quantity.Duration.ParseOption(text, option.Name))];
    }

    private static double[] Pair(double[] values, string options) => values.Length == 1 ? throw new BadInputException($"{options} go together.") : values;
}
