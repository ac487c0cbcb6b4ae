using Timetabling.Model;

namespace Timetabling.Formats.Files;

/// <summary>The one place where files are opened.</summary>
internal static class InputFile
{
    // A file this small is read from the disk once, though it is parsed several times.
    private const int KeptInMemory = 4 << 20;

    public static byte[] ReadBytes(string path) =>
        Guarded(path, () =>
        {
            using var file = OpenShared(path);
            using var bytes = new MemoryStream(file.CanSeek ? (int)WithinLimit(file.Length, path) : 0);
            var buffer = new byte[1 << 16];
            for (int read; (read = file.Read(buffer)) > 0;)
            {
                // A pipe or a device has no length to check beforehand.
                WithinLimit(bytes.Length + read, path);
                bytes.Write(buffer, 0, read);
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        });

    /// <summary>Gives a file from its start, as often as it is asked, without holding a large one in memory.</summary>
    public static Func<Stream> Opener(string path)
    {
        // A pipe has no length, and can be read only once.
        var length = Guarded(path, () => WithinLimit(new FileInfo(path).Length, path));
        if (length > KeptInMemory)
        {
            return () => Guarded(path, () => OpenShared(path));
        }

        var bytes = ReadBytes(path);
        return () => new MemoryStream(bytes, writable: false);
    }

    public static string ReadText(string path)
    {
        using var reader = new TextFile(path, null).Open();
        return reader.ReadToEnd();
    }

    /// <summary>A folder's files in order of name, without the hidden ones and those that Excel and macOS leave.</summary>
    public static List<string> FilesIn(string folder) => Visible(folder, Directory.GetFiles);

    public static List<string> FoldersIn(string folder) => Visible(folder, Directory.GetDirectories);

    private static List<string> Visible(string folder, Func<string, string[]> list)
    {
        try
        {
            return [.. list(folder).Where(entry => Path.GetFileName(entry)[0] is not ('.' or '~')).Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot be read ({e.Message}). Check that it is a folder that you may open.");
        }
    }

    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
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

    private static long WithinLimit(long length, string path) =>
        length <= Limits.FileBytes
            ? length
            : throw new InputException(
                $"{path}: the file is over the limit of {Limits.FileBytes >> 20} MB. Split the problem up."
            );
}
