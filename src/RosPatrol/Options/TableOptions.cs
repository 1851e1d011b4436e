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
        Description = "Which column of a table has a role, as in time=Captured. May be repeated.",
        HelpName = "ROLE=HEADER",
    };

    private readonly Option<string[]> _where = new("--where")
    {
        Description = "Read only the rows that have this value, as in Species=Lynx. May be repeated.",
        HelpName = "HEADER=VALUE",
    };

    private readonly Option<DateFormat?> _dateFormat = new("--date-format")
    {
        Description = "How to read dates such as 01/02/2024, or times that are plain numbers.",
        HelpName = "dmy|mdy|ymd|seconds|spreadsheet",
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
        foreach (var option in (Option[])[_columns, _where, _dateFormat, _zone, _encoding])
        {
            command.Add(option);
        }

        if (readsNumbers)
        {
            command.Add(_decimal.AcceptOnlyFromAmong("point", "comma"));
        }
    }

    /// <param name="defaultZone">Applies without <c>--time-zone</c>; null for the machine's own.</param>
    public TableSettings Read(ParseResult parsed, TimeZoneInfo? defaultZone = null) => new()
    {
        Headers = Pairs(parsed, _columns).GroupBy(pair => FindRole(pair.Key)).ToDictionary(role => role.Key, role => role.Last().Value),
        Where = Pairs(parsed, _where).ToLookup(pair => pair.Key, pair => pair.Value, StringComparer.OrdinalIgnoreCase),
        DateFormat = parsed.GetValue(_dateFormat),
        DecimalMark = parsed.GetValue(_decimal) switch { "point" => '.', "comma" => ',', _ => null },
        Zone = parsed.GetValue(_zone) is { } zone ? TimeZones.Find(zone, why => new BadInputException($"--time-zone: {why}")) : defaultZone,
        CodePage = parsed.GetValue(_encoding) is { } name
            ? TextFile.FindEncoding(name)
                ?? throw new BadInputException($"--encoding: {UserText.Quote(name)} is not a code page. Try windows-1251.")
            : null,
    };

    private static IEnumerable<(string Key, string Value)> Pairs(ParseResult parsed, Option<string[]> option) =>
        (parsed.GetValue(option) ?? []).Select(
            pair => pair.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? (key, value)
            : throw new BadInputException($"{option.Name}: write {option.HelpName}, not {UserText.Quote(pair)}."));

    private static Column FindRole(string role) =>
        Array.Find(Column.All, column => column.Role.Equals(role, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"--column: {UserText.Quote(role)} is not a role. {Spelling.Suggest(role, [.. Column.All.Select(column => column.Role)])}");
}
