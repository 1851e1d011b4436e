using System.Runtime.CompilerServices;
using System.Text;
using System.Xml;

namespace RosPatrol.Views.Charts;

/// <summary>
/// A piece of HTML or SVG, written as an interpolated string. Its literal parts are markup and every value is escaped,
/// so there is no way to forget that a station's name is text.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + (8 * formattedCount));

    public Markup()
        : this(0, 0)
    {
    }

    public static Markup Of(Markup markup) => markup;

    /// <summary>A style element made of style sheets that are built into the program.</summary>
    public static Markup Style(params string[] sheets)
    {
        var style = new Markup();
        style.AppendLiteral($"<style>{string.Concat(sheets.Select(Assets.Text))}</style>");
        return style;
    }

    public void Add(Markup more) => AppendFormatted(more);

    public void AppendLiteral(string markup) => _text.Append(markup);

    public void AppendFormatted(Markup? markup) => _text.Append(markup?._text);

    public void AppendFormatted(IEnumerable<Markup?> pieces)
    {
        foreach (var piece in pieces)
        {
            AppendFormatted(piece);
        }
    }

    public void AppendFormatted(double number, string format = "0.##") => _text.Append(number.ToString(format));

    /// <summary>A colour is written as the class that gives it.</summary>
    public void AppendFormatted(Colour colour) => _text.Append(colour.ToString().ToLowerInvariant());

    public void AppendFormatted(string? text)
    {
        foreach (var letter in (text ?? "").EnumerateRunes())
        {
            _text.Append(letter.Value switch
            {
                '<' => "&lt;",
                '>' => "&gt;",
                '&' => "&amp;",
                '"' => "&quot;",
                '\'' => "&#39;",
                _ when letter.IsBmp && !XmlConvert.IsXmlChar((char)letter.Value) => "\uFFFD",
                _ => letter.ToString(),
            });
        }
    }

    public override string ToString() => _text.ToString();
}
