using System.Text.RegularExpressions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Tables;

/// <summary>A kind of table.</summary>
/// <param name="Content">What its rows are, for messages.</param>
/// <param name="Telling">A sheet is of this kind if it has one of these columns.</param>
internal sealed record TableKind(string Content, Column[] Roles, params Column[] Telling)
{
    public static readonly TableKind Stations = new("stations", Column.OfStations, Column.Lat, Column.X, Column.Geometry);
    public static readonly TableKind Events = new("events", Column.OfEvents, Column.Time, Column.Date, Column.Day, Column.DayOfYear);
    public static readonly TableKind Deployments = new("deployments", Column.OfDeployments, Column.End);
}

/// <summary>Reads a table from text or from a workbook, and keeps the rows that <c>--where</c> asks for.</summary>
internal static partial class TableFile
{
    public static Table Read(InputFile file, TableKind kind, TableSettings settings, Notes notes) =>
        ReadAll(file, kind, settings, notes) is [var only]
            ? only
            : throw new BadInputException($"{file.Name}: the {kind.Content} must be on one sheet. Name only one such with --sheet.");

    /// <summary>There are several only where the user has named several sheets.</summary>
    public static Table[] ReadAll(InputFile file, TableKind kind, TableSettings settings, Notes notes)
    {
        var texts = file.IsArchive ? Sheets(file, kind, settings, notes) : [Text(file, kind, settings)];
        return [.. texts.Select(text => RowFilter.Apply(TableReader.Read(text, kind.Roles, settings, notes), notes))];
    }

    private static TextFile Text(InputFile file, TableKind kind, TableSettings settings)
    {
        if (file.IsDatabase)
        {
            throw new BadInputException($"{file.Name}: this is a database. If it is a patrol's log, 'rospatrol export' makes tables and a mission of it.");
        }

        var text = file.AsText(settings.CodePage);
        return OtherSyntax().Match(text.Text) is { Success: true } other
            ? throw new BadInputException(
                $"{file.Name}: {kind.Content} must be a table, not {(other.Groups["xml"].Success ? "XML" : "JSON")}. Save them as CSV or .xlsx.")
            : text;
    }

    private static TextFile[] Sheets(InputFile file, TableKind kind, TableSettings settings, Notes notes)
    {
        var sheets = Workbook.Read(file);
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        var named = sheets.FindAll(sheet => settings.Sheets.Contains(sheet.Name, StringComparer.OrdinalIgnoreCase));
        if (!settings.Shared && settings.Sheets.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException($"{file.Name}: it has no sheet {UserText.Quote(unknown)}. Its sheets are {Notes.List(names)}.");
        }

        // One workbook may hold the stations, the events and the deployments, so a named sheet may be meant for another of them.
        var chosen = named.FindAll(sheet => !settings.Shared || Fits(sheet));
        if (chosen.Count == 0)
        {
            var shown = sheets.FindAll(sheet => !sheet.IsHidden);
            chosen = shown.FindAll(Fits) switch
            {
                [] when named.Concat(shown).FirstOrDefault() is { } first => [first],
                [] => throw new BadInputException($"{file.Name}: the workbook is empty."),
                [var only] => [only],
                var several => throw new BadInputException(
                    $"{file.Name}: the sheets {Notes.List([.. several.Select(sheet => sheet.Name)])} could each hold the {kind.Content}. "
                    + "Choose with --sheet NAME."),
            };
        }

        string[] left = [.. names.Except(chosen.Select(sheet => sheet.Name))];
        notes.Add(left.Length > 0 ? $"{file.Name}: took no {kind.Content} from {Notes.List(left)}; --sheet NAME chooses a sheet." : null);
        return [.. chosen.Select(sheet => sheet.Text)];

        bool Fits(Sheet sheet) => TableReader.HasColumn(sheet.Text, kind.Telling, kind.Roles, settings);
    }

    [GeneratedRegex("""\A\s*(\{\s*["}]|\[\s*[\[{\]]|(?<xml><[?!a-zA-Z][^>]*>\s*<))""")]
    private static partial Regex OtherSyntax();
}
