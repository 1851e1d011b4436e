using System.Xml;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Files;

/// <summary>Reads a user's XML. No entity that a file declares is ever expanded or fetched.</summary>
internal static class XmlFile
{
    private const int MostDepth = 32;

    /// <summary>Checks the whole file, and gives the name of its root.</summary>
    public static string Check(TextFile file) => Read(file, xml =>
    {
        var root = xml.LocalName;
        while (xml.Read())
        {
            if (xml.Depth > MostDepth)
            {
                throw file.Error(((IXmlLineInfo)xml).LineNumber, $"elements are nested deeper than the limit of {MostDepth}.");
            }
        }

        return root;
    });

    /// <param name="read">Gets a reader that stands on the root.</param>
    public static T Read<T>(TextFile file, Func<XmlReader, T> read)
    {
        // The declaration must come first.
        using var text = new StringReader(file.Text.TrimStart());
        var blankLines = file.Text.TakeWhile(char.IsWhiteSpace).Count(letter => letter == '\n');

        // Google Earth has written prefixes that it does not declare.
        var prefixes = new XmlNamespaceManager(new NameTable());
        Array.ForEach(["gx", "xsi", "atom", "kml"], prefix => prefixes.AddNamespace(prefix, $"urn:{prefix}"));
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, LineNumberOffset = blankLines };
        using var xml = XmlReader.Create(text, settings, new XmlParserContext(null, prefixes, null, XmlSpace.None));
        try
        {
            xml.MoveToContent();
            return read(xml);
        }
        catch (XmlException broken)
        {
            throw file.Error(Math.Max(1, broken.LineNumber), $"this is not valid XML. {UserText.Printable(broken.Message)}", broken);
        }
    }
}
