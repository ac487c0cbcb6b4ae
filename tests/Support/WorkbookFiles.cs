using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;

namespace Timetabling.Tests.Support;

/// <summary>Writes rows of text in each format of workbook that is read.</summary>
internal static class WorkbookFiles
{
    public static string Xlsx(string path, params IEnumerable<(string Name, List<string[]> Rows)> sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            workbook.AddWorksheet(name).Cell(1, 1).InsertData(rows);
        }

        workbook.SaveAs(path);
        return path;
    }

    /// <summary>Gives an .xlsx file the namespaces of Strict Open XML.</summary>
    public static string MakeStrict(string path)
    {
        Rewrite(path, xml =>
            xml.Replace("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main")
                .Replace(
                    "schemas.openxmlformats.org/officeDocument/2006/relationships",
                    "purl.oclc.org/ooxml/officeDocument/relationships"
                )
        );
        return path;
    }

    public static void Rewrite(string path, Func<string, string> change)
    {
        using var archive = ZipFile.Open(path, ZipArchiveMode.Update);
        foreach (var entry in archive.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels"))
        {
            using var part = entry.Open();
            var xml = change(new StreamReader(part).ReadToEnd());
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(xml));
        }
    }

    public static string Ods(string path, params IEnumerable<(string Name, List<string[]> Rows)> sheets)
    {
        XNamespace table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
        XNamespace text = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
        XElement Row(string[] cells) =>
            new(table + "table-row", cells.Select(cell => new XElement(table + "table-cell", new XElement(text + "p", cell))));

        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        using var content = archive.CreateEntry("content.xml").Open();
        var tables = sheets.Select(sheet => new XElement(
            table + "table",
            new XAttribute(table + "name", sheet.Name),
            sheet.Rows.Select(Row)
        ));
        new XElement("spreadsheet", tables).Save(content);
        return path;
    }

    /// <summary>One sheet in the first version of the .xls format, which is just a record for each cell.</summary>
    public static string Xls(string path, List<string[]> rows)
    {
        const short Start = 0x09,
            Label = 0x04,
            End = 0x0A;
        using var file = new BinaryWriter(File.Create(path));
        void Record(short type, params byte[] body)
        {
            file.Write(type);
            file.Write((short)body.Length);
            file.Write(body);
        }

        Record(Start, 2, 0, 0x10, 0);
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index().Where(own => own.Item != ""))
            {
                Record(
                    Label,
                    [(byte)row, (byte)(row >> 8), (byte)column, 0, 0, 0, 0, (byte)cell.Length, .. Encoding.ASCII.GetBytes(cell)]
                );
            }
        }

        Record(End);
        return path;
    }
}
