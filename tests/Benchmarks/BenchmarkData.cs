using System.Globalization;
using Timetabling.Formats;

namespace Timetabling.Benchmarks;

/// <summary>The public research instances, which are not part of this repository. docs/results.md gives their layout.</summary>
internal static class BenchmarkData
{
    public static string Repository { get; } = FindRepository();

    public static string Folder { get; } =
        Path.GetFullPath(
            Environment.GetEnvironmentVariable("TIMETABLE_DATA") ?? Path.Combine(Repository, "..", "shared", "data")
        );

    public static bool IsPresent => File.Exists(Path.Combine(Folder, "references.tsv"));

    public static string Absence => $"The benchmark data is not in {Folder}. Set TIMETABLE_DATA to its folder.";

    /// <summary>The rows of a tab-separated file, by column name.</summary>
    public static List<Dictionary<string, string>> Table(string name)
    {
        var lines = File.ReadAllLines(Path.Combine(Folder, name)).Select(line => line.Split('\t')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    /// <summary>The reference results of every family. ITC 2019's have a file of their own, with no published means.</summary>
    public static List<Dictionary<string, string>> References() =>
        [
            .. Table("references.tsv"),
            .. from row in Table("itc2019/references.tsv")
            select new Dictionary<string, string>(row) { ["set"] = "itc2019", ["published_mean"] = "" },
        ];

    public static string PathOf(string suite, string name) =>
        Directory.GetFiles(Path.Combine(Folder, suite), $"{name}.*").Single(path => Path.GetExtension(path) != ".crs");

    /// <summary>The number of periods that goes with a Toronto file; null for any other.</summary>
    public static int? PeriodsOf(string path) =>
        Path.GetExtension(path) != ".stu"
            ? null
            : int.Parse(
                Table("toronto/instances.tsv").Single(row => row["instance"] == Path.GetFileNameWithoutExtension(path))[
                    "periods"
                ],
                CultureInfo.InvariantCulture
            );

    public static Instance Read(string path) => Instance.Read(path, new ReadOptions { Periods = PeriodsOf(path) });

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Timetabling.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? Environment.CurrentDirectory;
    }
}
