using System.IO.Compression;
using System.Xml;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The cells of a workbook that hold an error such as #N/A, which the library would read as blank.</summary>
internal static class ErrorCells
{
    /// <summary>A copy of a workbook in which such cells are text. Null if it has none.</summary>
    public static MemoryStream? AsText(ZipArchive workbook)
    {
        var sheets = workbook.Entries.Where(part => IsSheet(part) && MayHaveErrors(part)).ToHashSet();
        if (sheets.Count == 0)
        {
            return null;
        }

        var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in workbook.Entries)
            {
                using var source = part.Open();
                using var target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                if (sheets.Contains(part))
                {
                    CopySheet(source, target);
                }
                else
                {
                    source.CopyTo(target);
                }
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    private static bool IsSheet(ZipArchiveEntry part) =>
        part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
        && part.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>An error cell has the type "e". Looking for those bytes is far quicker than parsing the sheet.</summary>
    private static bool MayHaveErrors(ZipArchiveEntry sheet)
    {
        // The last bytes of one block stay in front of the next, in case the type lies across the two.
        const int Kept = 2;
        using var stream = sheet.Open();
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer.AsSpan(Kept))) > 0;)
        {
            var block = buffer.AsSpan(0, Kept + read);
            if (block.IndexOf("\"e\""u8) >= 0 || block.IndexOf("'e'"u8) >= 0)
            {
                return true;
            }

            block[^Kept..].CopyTo(buffer);
        }

        return false;
    }

    private static void CopySheet(Stream source, Stream target)
    {
        using var reader = XmlReader.Create(source);
        using var writer = XmlWriter.Create(target, new XmlWriterSettings { NewLineHandling = NewLineHandling.Entitize });
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    CopyTag(reader, writer);
                    break;
                case XmlNodeType.EndElement:
                    writer.WriteFullEndElement();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    writer.WriteString(reader.Value);
                    break;
                case XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                    writer.WriteWhitespace(reader.Value);
                    break;
            }
        }
    }

    private static void CopyTag(XmlReader reader, XmlWriter writer)
    {
        var (isCell, isEmpty) = (reader.LocalName == "c", reader.IsEmptyElement);
        writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
        while (reader.MoveToNextAttribute())
        {
            var value = isCell && reader is { Name: "t", Value: "e" } ? "str" : reader.Value;
            writer.WriteAttributeString(reader.Prefix, reader.LocalName, reader.NamespaceURI, value);
        }

        if (isEmpty)
        {
            writer.WriteEndElement();
        }
    }
}
