using Timetabling.Model.Cases;

namespace Timetabling.Solver.Retrieval;

/// <summary>The case base that ships with the program. The benchmarks' seed-cases command rebuilds its table.</summary>
internal static class SeedCases
{
    public static ImmutableArray<SeedProblem> Seeds { get; } = Read();

    public static ImmutableArray<Case> All { get; } = [.. Seeds.Select(seed => seed.ToCase())];

    private static ImmutableArray<SeedProblem> Read()
    {
        using var reader = new StreamReader(typeof(SeedCases).Assembly.GetManifestResourceStream("SeedCases.tsv")!);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return [.. lines.Skip(1).Select(SeedProblem.Parse)];
    }
}
