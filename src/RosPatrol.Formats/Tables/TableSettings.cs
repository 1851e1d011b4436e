using System.Text;

namespace RosPatrol.Formats.Tables;

/// <summary>What the user has said about a table, where it cannot be told from the table itself.</summary>
internal sealed record TableSettings
{
    /// <summary>The header of the column that has each role; empty where none is to have it.</summary>
    public IReadOnlyDictionary<Column, string> Headers { get; init; } = new Dictionary<Column, string>();

    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    /// <summary>The sheets to read, of any workbook.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>Whether the settings are shared by several tables, so that one of them may lack a column in <see cref="Where"/>.</summary>
    public bool Shared { get; init; }

    public DateFormat? DateFormat { get; init; }

    public ClockFormat? ClockFormat { get; init; }

    /// <summary>The Unix times between which events are read.</summary>
    public (double FromS, double ToS) Window { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The path of a table that says where and when each detector was working.</summary>
    public string? Deployments { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>The zone of times that state none; null for the machine's own.</summary>
    public TimeZoneInfo? Zone { get; init; }

    public Encoding? CodePage { get; init; }
}

internal enum DateFormat
{
    Dmy,
    Mdy,
    Ymd,
    Seconds,

    /// <summary>Days since 1899-12-30, which is what a spreadsheet saves when a date has lost its format.</summary>
    Spreadsheet,
}
