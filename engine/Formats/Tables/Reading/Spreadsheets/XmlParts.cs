using System.IO.Compression;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>A look through the bytes of a workbook's XML, which is far quicker than parsing it.</summary>
internal sealed class XmlParts
{
    // A character takes up to four bytes, or ten as an entity.
    private const long LongestText = 10L * Limits.CellCharacters;

    // The last bytes of one block stay in front of the next, in case what is looked for lies across the two.
    private const int Overlap = 32;

    /// <summary>Refuses a text far past the limit of a cell, which a parser would first read whole.</summary>
    public XmlParts(string path, ZipArchive workbook)
    {
        var buffer = new byte[1 << 16];
        foreach (var part in workbook.Entries.Where(IsXml))
        {
            using var stream = part.Open();
            Array.Clear(buffer, 0, Overlap);
            long sinceTag = 0;
            for (int read; (read = stream.Read(buffer.AsSpan(Overlap))) > 0;)
            {
                var block = buffer.AsSpan(0, Overlap + read);
                NeedCopying = NeedCopying || HasWhatTheLibraryMisreads(block);
                sinceTag = block[Overlap..].Contains((byte)'<') ? 0 : sinceTag + read;
                if (sinceTag > LongestText)
                {
                    throw new InputException($"{path}, a cell in {part.FullName}: {RawRow.TooLong(Limits.CellCharacters)}");
                }

                block[^Overlap..].CopyTo(buffer);
            }
        }
    }

    /// <summary>Whether it may have what <see cref="XlsxCopy"/> puts right.</summary>
    public bool NeedCopying { get; }

    public static bool IsXml(ZipArchiveEntry part) => Path.GetExtension(part.FullName).ToLowerInvariant() is ".xml" or ".rels";

    /// <summary>A cell whose type is an error or a date, or a namespace of the Strict format.</summary>
    private static bool HasWhatTheLibraryMisreads(ReadOnlySpan<byte> xml) =>
        xml.IndexOf("\"e\""u8) >= 0
        || xml.IndexOf("'e'"u8) >= 0
        || xml.IndexOf("\"d\""u8) >= 0
        || xml.IndexOf("'d'"u8) >= 0
        || xml.IndexOf("purl.oclc.org/ooxml"u8) >= 0;
}
