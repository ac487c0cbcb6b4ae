using Timetabling.Contracts;
using Timetabling.Formats;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Model;

namespace Timetabling.Instances;

/// <summary>A private temporary folder, since readers and writers work on files. No message shows where it is.</summary>
internal sealed class UploadFolder : IDisposable
{
    /// <summary>Several for each table, while one request cannot fill the folder with countless tiny files.</summary>
    private const int MostFiles = 100;

    /// <summary>In bytes, of which common file systems allow 255.</summary>
    private const int LongestName = 200;

    /// <summary>
    /// More than the command lists, since a page can scroll, but still a bound for a file that is wrong in every row.
    /// </summary>
    private const int MostFaults = 5000;

    private readonly string folder = Directory.CreateTempSubdirectory("timetabling").FullName;
    private readonly ReadLog log = new();
    private readonly List<Warning> warnings = [];

    /// <summary>How the last files were read, as far as that went.</summary>
    public V1.Reading Reading => ReadLogMessages.Of(log, warnings);

    /// <summary>Reads in a folder of its own, and refuses the call for any faults in the files.</summary>
    public static T Read<T>(Func<UploadFolder, T> read)
    {
        using var folder = new UploadFolder();
        try
        {
            return read(folder);
        }
        catch (InputException e)
        {
            throw Refusal.Invalid("upload", e.Faults);
        }
    }

    /// <summary>The problem, and the extension of its file if it has just one.</summary>
    public (Instance Instance, string Extension) ReadProblem(V1.Upload upload)
    {
        var path = PathOfProblem(Unpack(upload));
        return (
            HidingFolder(() => Instance.Read(path, OptionsOf(upload))),
            path == folder ? "" : Path.GetExtension(path).ToLowerInvariant()
        );
    }

    public Timetable ReadTimetable(V1.Upload upload, Revision revision) =>
        Unpack(upload) is [var path]
            ? HidingFolder(() => Instance.Of(revision.Problem, revision.Extension, OptionsOf(upload)).ReadTimetable(path))
            : throw new FieldException("upload.files", "a timetable is one file. Send just that.");

    /// <param name="write">Is given the path to write to.</param>
    public byte[] Written(string name, Action<string> write) =>
        HidingFolder(() =>
        {
            write(Path.Combine(folder, name));
            return File.ReadAllBytes(Path.Combine(folder, name));
        });

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static NameMap MapOf(V1.Upload upload)
    {
        List<Mapping> mappings =
        [
            .. upload.Map.Select(pair => new Mapping(pair.Key.ToLowerInvariant(), pair.Value)),
            .. upload.Mappings.Select(given => new Mapping(given.From.ToLowerInvariant(), given.To)),
        ];
        return mappings.Count <= NameMap.MostMappings
            ? new NameMap(mappings)
            : throw new FieldException("upload.mappings", $"give at most {NameMap.MostMappings:N0}.");
    }

    /// <summary>The one file that holds the problem, or else the folder, whose files are then read as tables.</summary>
    private string PathOfProblem(List<string> paths)
    {
        if (paths is [var only] && !Instance.IsDelimited(only))
        {
            return only;
        }

        // Many things are XML, so beside tables such a file is not taken for a problem.
        bool IsStray(string path) => path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) && paths.Exists(Instance.IsTable);

        var benchmarks = paths.FindAll(path => Instance.IsWholeProblem(path) && !IsStray(path));
        if (benchmarks.Count == 0 || paths.Exists(Instance.IsDelimited))
        {
            return folder;
        }

        if (benchmarks.Count > 1 || paths.Exists(Instance.IsTable))
        {
            throw new FieldException("upload.files", "these hold several problems. Send one at a time.");
        }

        return benchmarks[0];
    }

    private ReadOptions OptionsOf(V1.Upload upload) =>
        new()
        {
            Periods =
                upload.Periods == 0 ? null
                : upload.Periods is > 0 and <= Limits.Periods ? upload.Periods
                : throw new FieldException("upload.periods", $"give from 1 to {Limits.Periods:N0}."),
            DateOrder = upload.DateOrder == default ? null : Enums.ToModel(upload.DateOrder, DateOrder.Dmy, "upload.date_order"),
            Encoding = upload.Encoding == "" ? null : upload.Encoding,
            Map = MapOf(upload),
            Warn = warning => warnings.Add(warning with { Message = WithoutFolder(warning.Message) }),
            IsStrict = upload.Strict,
            SkipsUnsupported = upload.SkipUnsupported,
            Log = log,
            MostFaults = MostFaults,
        };

    private List<string> Unpack(V1.Upload upload)
    {
        if (upload.Files.Count is 0 or > MostFiles)
        {
            throw new FieldException("upload.files", $"give from 1 to {MostFiles} files.");
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (i, file) in upload.Files.Index())
        {
            var isPlain =
                file.Name is not ("" or "." or "..")
                && System.Text.Encoding.UTF8.GetByteCount(file.Name) <= LongestName
                && !file.Name.Any(c => char.IsControl(c) || c is '\\' || Path.GetInvalidFileNameChars().Contains(c));
            if (!isPlain || !names.Add(file.Name))
            {
                throw new FieldException(
                    $"upload.files[{i}].name",
                    $"{Phrases.Quote(file.Name)} cannot be used. Give each file a short name of its own, without a folder."
                );
            }

            File.WriteAllBytes(Path.Combine(folder, file.Name), file.Content.Span);
        }

        return [.. upload.Files.Select(file => Path.Combine(folder, file.Name))];
    }

    private T HidingFolder<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (InputException e)
        {
            throw new InputException([.. e.Faults.Select(WithoutFolder)]);
        }
    }

    private string WithoutFolder(string message) =>
        message.Replace(folder + Path.DirectorySeparatorChar, "").Replace(folder, "The upload");
}
