using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Timetabling.Tests.Fuzzing;

/// <summary>Random changes to a file, most of them small enough for it to get well into its reader.</summary>
internal sealed partial class Damage(Random random)
{
    private static readonly string[] Values =
    [
        .. "0 -1 1 2 7 62 63 64 65 255 999 1000 1001 59999 65536 1000000 2147483647 2147483648 -2147483648".Split(' '),
        .. "99999999999999999999 1e308 1e-308 NaN Infinity 0.5 -0 1.5E+11 ٣ ２ #N/A TRUE null [] {}".Split(' '),
        .. "0:00 23:59 24:00 25:61 1440 1441 12AM 1h30 99999999h 999999999:00 9:00-8:00".Split(' '),
        .. "0001-01-01 9999-12-31 2027-02-30 31/12/9999 1/2/3 2958465 01:01:0001 31:12:9999".Split(' '),
        .. "Sun Sun-Mon Mon-Sun 1-63 63-1 1-999999999 odd ; - \" ' = \\ % {0} </td> & Total".Split(' '),
        .. "MWF TTh Sat-Wed TBA x Dropped A+B A/B ['A'] #3 9-11 all ignore enrolments.exam".Split(' '),
        "",
        "\0",
        "\u001b[2J",
        "\u202e",
        "😀",
        "\n",
        new string('9', 400),
        new string('x', 5000),
    ];

    /// <summary>Changes a file in one to three places. A workbook is mostly changed within one of its parts.</summary>
    public void To(string path)
    {
        var extension = Path.GetExtension(path);
        if (extension is not (".xlsx" or ".ods") || random.Next(10) == 0)
        {
            File.WriteAllBytes(path, Changed(File.ReadAllBytes(path), isText: extension is not (".xlsx" or ".ods" or ".xls")));
            return;
        }

        using var workbook = ZipFile.Open(path, ZipArchiveMode.Update);
        using var part = Any(workbook.Entries).Open();
        using var bytes = new MemoryStream();
        part.CopyTo(bytes);
        part.SetLength(0);
        part.Write(Changed(bytes.ToArray(), isText: true));
    }

    public T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    [GeneratedRegex("""[^\s,<>"\[\]{}]+|(?<=,)(?=,|\r?$)""", RegexOptions.Multiline)]
    private static partial Regex Value();

    private byte[] Changed(byte[] bytes, bool isText)
    {
        for (var changes = Any([1, 1, 1, 2, 3]); changes > 0 && bytes.Length > 0; changes--)
        {
            bytes =
                isText && random.Next(10) > 0 ? Encoding.UTF8.GetBytes(Reworded(Encoding.UTF8.GetString(bytes))) : Spoilt(bytes);
        }

        return bytes;
    }

    private byte[] Spoilt(byte[] bytes)
    {
        var at = random.Next(bytes.Length);
        return random.Next(4) switch
        {
            0 => bytes[..at],
            1 =>
            [
                .. Any<byte[]>([
                    [0xFF, 0xFE],
                    [0xFE, 0xFF],
                    [0xFF, 0xFE, 0, 0],
                    [0x50, 0x4B, 3, 4],
                ]),
                .. bytes,
            ],
            _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
        };
    }

    private string Reworded(string text)
    {
        var (values, lines) = (Value().Matches(text), text.Split('\n').ToList());
        var line = random.Next(lines.Count);
        switch (values.Count == 0 ? 0 : random.Next(10))
        {
            case 0:
                lines.RemoveAt(line);
                return string.Join('\n', lines);
            case 1:
                lines.Insert(line, Any(lines));
                return string.Join('\n', lines);
            case var kind:
                var old = Any(values);
                var value = kind < 4 ? Any(values).Value : Any(Values);
                return kind == 9 && old.Length > 0
                    ? text.Replace(old.Value, value.Length > 100 ? "" : value)
                    : text.Remove(old.Index, old.Length).Insert(old.Index, value);
        }
    }
}
