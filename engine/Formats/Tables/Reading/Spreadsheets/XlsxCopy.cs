using System.IO.Compression;
using System.Xml;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>
/// A copy of an .xlsx workbook that the library reads rightly. It would take an error such as #N/A for a blank, and knows
/// neither the namespaces nor the dates of Excel's Strict Open XML format.
/// </summary>
internal static class XlsxCopy
{
    private const string StrictRelationships = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictSheets = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string Sheets = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public static MemoryStream Of(ZipArchive workbook)
    {
        var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in workbook.Entries.Where(XmlParts.IsXml))
            {
                using var source = part.Open();
                using var target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                CopyPart(source, target);
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    private static void CopyPart(Stream source, Stream target)
    {
        using var reader = XmlReader.Create(source);
        using var writer = XmlWriter.Create(target, new XmlWriterSettings { NewLineHandling = NewLineHandling.Entitize });
        var isInDateCell = false;
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    isInDateCell = reader.LocalName == "c" ? reader.GetAttribute("t") == "d" : isInDateCell;
                    CopyTag(reader, writer);
                    break;
                case XmlNodeType.EndElement:
                    writer.WriteFullEndElement();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    writer.WriteString(isInDateCell ? TypedCells.OfIso(reader.Value) : reader.Value);
                    break;
                case XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                    writer.WriteWhitespace(reader.Value);
                    break;
            }
        }
    }

    private static void CopyTag(XmlReader reader, XmlWriter writer)
    {
        var isCell = reader.LocalName == "c";
        var isEmpty = reader.IsEmptyElement;
        writer.WriteStartElement(reader.Prefix, reader.LocalName, Ordinary(reader.NamespaceURI));
        while (reader.MoveToNextAttribute())
        {
            var value = isCell && reader is { Name: "t", Value: "e" or "d" } ? "str" : Ordinary(reader.Value);
            writer.WriteAttributeString(reader.Prefix, reader.LocalName, Ordinary(reader.NamespaceURI), value);
        }

        if (isEmpty)
        {
            writer.WriteEndElement();
        }
    }

    private static string Ordinary(string name) =>
        name == StrictSheets ? Sheets : name.Replace(StrictRelationships, Relationships, StringComparison.Ordinal);
}
