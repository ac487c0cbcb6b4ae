using System.Text.Json;
using Timetabling.Formats.Files;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;

namespace Timetabling.Formats.Cases;

/// <summary>A user's retained cases: a folder with a NAME.case.json file for each.</summary>
internal static class CaseFolder
{
    // A case's name becomes that of its file.
    private const int LongestName = 100;

    private const string Suffix = ".case.json";

    // Users keep these files for years. A change to Stored needs a new version, and a reader for every old one.
    private const int Version = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>None if the folder is not there yet.</summary>
    public static ImmutableArray<Case> Read(string folder)
    {
        if (File.Exists(folder))
        {
            throw new InputException($"{folder}: this is a file. Name the folder that holds the cases.");
        }

        if (!Directory.Exists(folder))
        {
            return [];
        }

        return [.. InputFile.FilesIn(folder).Where(file => file.EndsWith(Suffix, StringComparison.Ordinal)).Select(ReadCase)];
    }

    /// <summary>Fails now, before work is spent, if a case could not be kept under this name.</summary>
    public static void EnsureFree(string folder, string name)
    {
        if (
            name.Length is 0 or > LongestName
            || name[0] == '.'
            || !name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or ' ')
        )
        {
            throw new InputException(
                $"{Phrases.Quote(name)} cannot be a case's name. Use up to {LongestName} letters, digits, spaces, dots, - and _."
            );
        }

        var path = PathOf(folder, name);
        if (Path.Exists(path))
        {
            throw new InputException($"{path}: there is a case of this name already. Choose another name, or delete the file.");
        }

        OutputFile.EnsureWritable(path);
    }

    /// <summary>Gives the file's path.</summary>
    public static string Write(string folder, Case kept)
    {
        EnsureFree(folder, kept.Name);
        var graph = kept.Graph.Value;
        var settings = kept.Settings;
        var stored = new Stored(
            Version,
            kept.Kind,
            kept.Features,
            settings.Heuristic,
            settings.Method,
            settings.Temperatures?.Hot,
            settings.Temperatures?.Cold,
            [.. graph.Ids],
            [.. graph.Sizes],
            [.. kept.Periods],
            [
                .. graph.Edges.SelectMany(
                    (edges, e) => edges.Where(edge => e < edge.Event).Select(edge => new[] { e, edge.Event, edge.Students })
                ),
            ]
        );
        OutputFile.Write(PathOf(folder, kept.Name), stream => JsonSerializer.Serialize(stream, stored, Json));
        return PathOf(folder, kept.Name);
    }

    private static string PathOf(string folder, string name) => Path.Combine(folder, name + Suffix);

    private static Case ReadCase(string path)
    {
        var stored = Parse(path);
        var count = stored.Ids.Length;
        if (
            stored.Sizes.Length != count
            || stored.Periods.Length != count
            || stored.Ids.Any(id => id is null)
            || stored.Sizes.Any(size => size < 0)
            || stored.Periods.Any(period => period < -1 || period >= stored.Features.Periods)
            || stored.Hot <= 0
            || stored.Cold <= 0
            || !stored.Clashes.All(clash => clash is [>= 0 and var first, var second, > 0] && first < second && second < count)
        )
        {
            throw Damaged(path, "its lists do not agree");
        }

        ProblemGraph Graph()
        {
            var edges = stored
                .Clashes.Concat(stored.Clashes.Select(clash => new[] { clash[1], clash[0], clash[2] }))
                .ToLookup(clash => clash[0], clash => new Edge(clash[1], clash[2]));
            return new ProblemGraph(
                [.. stored.Ids],
                [.. stored.Sizes],
                [.. stored.Ids.Select((_, e) => edges[e].DistinctBy(edge => edge.Event).ToImmutableArray())]
            );
        }

        var settings = new CaseSettings(stored.Heuristic, stored.Method)
        {
            Temperatures = stored is { Hot: { } hot, Cold: { } cold } ? (hot, cold) : null,
        };
        return new Case(Path.GetFileName(path)[..^Suffix.Length], stored.Kind, stored.Features, settings, new(Graph))
        {
            Periods = [.. stored.Periods],
        };
    }

    private static Stored Parse(string path)
    {
        try
        {
            var text = InputFile.ReadText(path);
            if (JsonSerializer.Deserialize<Versioned>(text, Json)?.Version > Version)
            {
                throw new InputException(
                    $"{path}: this case was kept by a later release. Upgrade, or move the file out of the folder."
                );
            }

            return JsonSerializer.Deserialize<Stored>(text, Json) ?? throw Damaged(path, "it is empty");
        }
        catch (JsonException e)
        {
            throw Damaged(path, $"see line {e.LineNumber + 1}, at {e.Path}");
        }
    }

    private static InputException Damaged(string path, string fault) =>
        new($"{path}: this case is damaged ({fault}). Retain it again, or move the file out of the folder.");

    /// <summary>Just the version of a case file, read first because a later one may have other fields.</summary>
    private sealed record Versioned(int Version);

    /// <summary>A case as its JSON file has it.</summary>
    /// <param name="Clashes">Each is two vertices, the lower first, and the students that they share.</param>
    private sealed record Stored(
        int Version,
        string Kind,
        CaseFeatures Features,
        string Heuristic,
        string Method,
        double? Hot,
        double? Cold,
        string[] Ids,
        int[] Sizes,
        int[] Periods,
        int[][] Clashes
    );
}
