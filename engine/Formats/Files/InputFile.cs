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

    public static string ReadText(string path, ReadOptions options) => TextDecoding.Decode(ReadBytes(path), path, options);

    /// <summary>A folder's files in order of name, without the hidden ones and those that Excel and macOS leave.</summary>
    public static List<string> FilesIn(string folder)
    {
        try
        {
            return
            [
                .. Directory
                    .GetFiles(folder)
                    .Where(file => Path.GetFileName(file)[0] is not ('.' or '~'))
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot be read ({e.Message}). Check that it is a folder that you may open.");
        }
    }

    private static long WithinLimit(long length, string path) =>
        length <= Limits.FileBytes
            ? length
            : throw new InputException(
                $"{path}: the file is over the limit of {Limits.FileBytes >> 20} MB. Split the problem up."
            );
}
