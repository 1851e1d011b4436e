using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Tables;

/// <summary>A date in one column, or in those of a year, a month and a day, or of a year and a day of the year.</summary>
/// <param name="Main">The date, or else the day.</param>
internal sealed record DateColumns(Field Main, Field? Year = null, Field? Month = null)
{
    public IEnumerable<Field?> Fields => [Main, Year, Month];

    /// <param name="isNeeded">Whether the times mean little without one, so that it is also looked for under any other header.</param>
    public static DateColumns? Find(Table table, bool isNeeded)
    {
        if (table.Settings.Headers.GetValueOrDefault(Column.Date) is "")
        {
            return null;
        }

        var (date, year) = (table.Find(Column.Date), table.Find(Column.Year));
        var day = date is null ? table.Find(Column.Day) : date.Holds(text => Field.Whole(text) <= 31) ? date : null;
        if (year is not null && day is not null && day.Holds(text => !IsDate(text)) && table.Find(Column.Month) is { } month)
        {
            return new DateColumns(day, year, month);
        }

        if (year is not null && date is null && (table.Find(Column.DayOfYear) ?? day) is { } count && count.Holds(text => Field.Whole(text) <= 366))
        {
            return new DateColumns(count, year);
        }

        // A day that is no date may be a weekday, and then the date stands elsewhere.
        date ??= day?.Holds(IsDate) == true ? day : (isNeeded ? table.Find(Column.Date, IsDate) : null) ?? day ?? table.Find(Column.DayOfYear);
        return date is null ? null : new DateColumns(date);
    }

    /// <summary>Null where the row has none.</summary>
    public string? Text(Row row)
    {
        var day = Main.Value(row);
        if (Year is null || day is null)
        {
            return day;
        }

        var year = Field.Whole(Year.Value(row)) is >= 0 and < 3000 and var number
            ? WrittenTime.FullYear(number)
            : throw Year.Error(row, $"{UserText.Quote(Year.Text(row) ?? "")} is not a year.");
        var count = Field.Whole(day) ?? throw Main.Error(row, $"{UserText.Quote(day)} is not the number of a day.");
        return Month?.Value(row) is { } month ? Field.Whole(month) is { } ordinal ? $"{year}-{ordinal}-{count}" : $"{count} {month} {year}"
            : Month is null && count >= 1 && count <= new DateTime(year, 12, 31).DayOfYear ? $"{new DateTime(year, 1, 1).AddDays(count - 1):yyyy-MM-dd}"
            : throw (Month ?? Main).Error(row, "the date is not complete, or there is no such day. Correct it, or remove the row.");
    }

    private static bool IsDate(string text) =>
        WrittenTime.Parse(text) is { } date && (date.Local(DateFormat.Dmy) ?? date.Local(DateFormat.Mdy)) is { Year: >= 1970 and < 2100 };
}
