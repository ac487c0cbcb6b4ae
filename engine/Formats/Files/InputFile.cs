using System.Text;
using System.Text.Unicode;
using Timetabling.Model;

namespace Timetabling.Formats.Files;

/// <summary>The one place where files are opened and decoded.</summary>
internal static class InputFile
{
    public static byte[] ReadBytes(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream(file.CanSeek ? (int)WithinLimit(file.Length, path) : 0);
            var buffer = new byte[1 << 16];
            for (int read; (read = file.Read(buffer)) > 0;)
            {
                // A pipe or a device has no length to check beforehand.
                WithinLimit(bytes.Length + read, path);
                bytes.Write(buffer, 0, read);
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: there is no such file. Check the name and the folder.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot be read ({e.Message}). Check that it is a file that you may open.");
        }
    }

    /// <summary>Reads UTF-8, UTF-16 or UTF-32; text that is none of them is taken as Windows-1252.</summary>
    public static string ReadText(string path)
    {
        var bytes = ReadBytes(path);
        var (encoding, mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!, 0),
        };

        // Old DOS programs end a file with Ctrl+Z.
        var text = encoding.GetString(bytes.AsSpan(mark)).TrimEnd('\u001A', '\0');
        return text.Contains('\0')
            ? throw new InputException($"{path}: this is not a text file. Save it as plain text, in UTF-8.")
            : text;
    }

    private static long WithinLimit(long length, string path) => length <= Limits.FileBytes
        ? length
        : throw new InputException($"{path}: the file is over the limit of {Limits.FileBytes >> 20} MB. Split the problem up.");
}
