using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Options;

/// <summary>The options of every command that reads a table.</summary>
internal sealed class TableOptions
{
    private readonly Option<string[]> _columns = new("--column")
    {
        Description = "Which column of a table has a role, as in time=Captured, x=1 or date=none. May be repeated.",
        HelpName = "ROLE=HEADER",
    };

    private readonly Option<string[]> _where = new("--where")
    {
        Description = "Read only the rows that pass, as in Species=Lynx, Species!=Human or 'confidence>=0.5'. May be repeated.",
        HelpName = "HEADER=VALUE",
    };

    private readonly Option<DateFormat?> _dateFormat = new("--date-format")
    {
        Description = "How to read dates such as 01/02/2024, or times that are plain numbers.",
        HelpName = "dmy|mdy|ymd|seconds|spreadsheet",
    };

    private readonly Option<ClockFormat?> _timeFormat = new("--time-format")
    {
        Description = "What a time of day counts that is a bare number, such as 0615, beside a date.",
        HelpName = "hhmm|hhmmss|hours|minutes|seconds|day",
    };

    private readonly Option<string> _since = new("--since") { Description = "Read no event before this, as in 2024-05-01.", HelpName = "DATE" };
    private readonly Option<string> _until = new("--until") { Description = "Read no event after this day or time.", HelpName = "DATE" };
    private readonly Option<string[]> _sheets = new("--sheet") { Description = "The sheet of a workbook to read. May be repeated.", HelpName = "NAME" };

    private readonly Option<string> _deployments = new("--deployments")
    {
        Description = "Where and when each detector was working: a table of station, start and end, and perhaps of the deployment's id.",
        HelpName = "CSV",
    };

    private readonly Option<string> _zone = new("--time-zone")
    {
        Description = "The zone of times that state none, as in Europe/Zurich or UTC.",
        HelpName = "ZONE",
    };

    private readonly Option<string> _decimal = new("--decimal") { Description = "The decimal mark in numbers such as 1,234." };

    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The code page of a table that is not Unicode, as in windows-1251.",
        HelpName = "NAME",
    };

    /// <summary>Adds the options to a command.</summary>
    /// <param name="readsNumbers">Whether its tables have numbers other than times.</param>
    public TableOptions(Command command, bool readsNumbers = false)
    {
        foreach (var option in (Option[])[_deployments, _columns, _where, _since, _until, _sheets, _dateFormat, _timeFormat, _zone, _encoding])
        {
            command.Add(option);
        }

        if (readsNumbers)
        {
            command.Add(_decimal.AcceptOnlyFromAmong("point", "comma"));
        }
    }

    /// <param name="defaultZone">Applies without <c>--time-zone</c>; null for the machine's own.</param>
    public TableSettings Read(ParseResult parsed, TimeZoneInfo? defaultZone = null)
    {
        var zone = parsed.GetValue(_zone) is { } id ? TimeZones.Find(id, why => new BadInputException($"--time-zone: {why}")) : defaultZone;
        return new TableSettings
        {
            Headers = Pairs(parsed, _columns).GroupBy(pair => FindRole(pair.Key)).ToDictionary(role => role.Key, role => HeaderOrNone(role.Last().Value)),
            Where = [.. parsed.GetValue(_where)?.Select(text => new RowFilter(text)) ?? []],
            Window = (Moment(parsed, _since, zone) ?? double.NegativeInfinity, Moment(parsed, _until, zone) ?? double.PositiveInfinity),
            Sheets = parsed.GetValue(_sheets) ?? [],
            Deployments = parsed.GetValue(_deployments),
            DateFormat = parsed.GetValue(_dateFormat),
            ClockFormat = parsed.GetValue(_timeFormat),
            DecimalMark = parsed.GetValue(_decimal) switch { "point" => '.', "comma" => ',', _ => null },
            Zone = zone,
            CodePage = parsed.GetValue(_encoding) is { } name
                ? TextFile.FindEncoding(name) ?? throw new BadInputException($"--encoding: {UserText.Quote(name)} is not a code page. Try windows-1251.")
                : null,
        };
    }

    private double? Moment(ParseResult parsed, Option<string> option, TimeZoneInfo? zone)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        var written = WrittenTime.Parse(text);
        var local = (written?.Order is { } order ? written.Value.Local(order) : null)
            ?? throw new BadInputException($"{option.Name}: {UserText.Quote(text)} is not a date. Write it as in 2024-01-31, or '2024-01-31 17:45'.");

        // A last day is included, up to the moment before the next begins.
        local = option == _until && written!.Value.Clock is null ? local.AddDays(1).AddMilliseconds(-1) : local;
        return (local - DateTime.UnixEpoch - (written!.Value.Offset ?? (zone ?? TimeZoneInfo.Local).GetUtcOffset(local))).TotalSeconds;
    }

    private static IEnumerable<(string Key, string Value)> Pairs(ParseResult parsed, Option<string[]> option) =>
        (parsed.GetValue(option) ?? []).Select(
            pair => pair.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? (key, value)
            : throw new BadInputException($"{option.Name}: write {option.HelpName}, not {UserText.Quote(pair)}."));

    private static string HeaderOrNone(string header) => header == "none" ? "" : header;

    private static Column FindRole(string role) =>
        Array.Find(Column.All, column => column.Role.Equals(role, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"--column: {UserText.Quote(role)} is not a role. {Spelling.Suggest(role, [.. Column.All.Select(column => column.Role)])}");
}
