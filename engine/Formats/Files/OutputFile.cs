using System.Text;
using Timetabling.Model;

namespace Timetabling.Formats.Files;

/// <summary>Writes a file whole or not at all: to a draft beside it, which then takes its name.</summary>
internal static class OutputFile
{
    /// <summary>Fails now, before work is spent, if the file could not be written later.</summary>
    public static void EnsureWritable(string path) => WithDraft(path, draft => File.Create(draft).Dispose());

    /// <summary>Whether two paths name one file. Case is ignored, as some file systems do.</summary>
    public static bool AreSame(string first, string second) =>
        Path.GetFullPath(first).Equals(Path.GetFullPath(second), StringComparison.OrdinalIgnoreCase);

    public static void Write(string path, Action<Stream> write) => WithDraft(path, draft =>
        {
            using (var stream = File.Create(draft))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        });

    public static void WriteLines(string path, IEnumerable<string> lines) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n")))));

    private static void WithDraft(string path, Action<string> use)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder. Name a file to write.");
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var draft = Path.Combine(folder, $".{Path.GetRandomFileName()}.draft");
        try
        {
            Directory.CreateDirectory(folder);
            use(draft);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path}: cannot be written ({e.Message}). Close it if it is open, or choose another place."
            );
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
