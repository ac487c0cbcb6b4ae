using Timetabling.Model.Diagnosis;
using Timetabling.Model.Generation;
using Timetabling.Solver;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Benchmarks;

/// <summary>
/// Rebuilds the shipped case base: Yang and Petrovic's 72 seeding problems, and the best of the forty heuristics on each.
/// </summary>
internal static class SeedCaseTable
{
    public static void Rebuild(long moves)
    {
        var random = new Random(1);

        // Normal, with a standard deviation of 5% of the mean.
        double Near(double mean) => mean * (1 + (0.05 * (Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6)));

        var wanted = (
            from exams in (int[])[100, 200, 300, 400]
            from studentsEach in (int[])[10, 20]
            from density in (double[])[0.07, 0.15, 0.23]
            from copy in Enumerable.Range(0, 3)
            select (Exams: (int)Near(exams), Students: (int)Near(studentsEach * exams), Density: Near(density))
        ).ToList();
        var seeds = Cores.Map(wanted.Count, Environment.ProcessorCount, i =>
            Measure(i + 1, wanted[i].Exams, wanted[i].Students, wanted[i].Density, moves)
        );

        var path = Path.Combine(BenchmarkData.Repository, "engine", "Solver", "Retrieval", "SeedCases.tsv");
        File.WriteAllText(path, string.Concat(seeds.Select(seed => $"{seed}\n").Prepend($"{SeedProblem.Header}\n")));
        Console.WriteLine($"Wrote {path}. {seeds.DistinctBy(seed => seed.Heuristic).Count()} different heuristics won.");
    }

    private static SeedProblem Measure(int number, int exams, int students, double density, long moves)
    {
        // The paper does not give the periods. This rule gives about as many as the Toronto files have.
        var seed = new SeedProblem(number, exams, students, 10 + (int)(exams * density / 4), 0, 0, "");
        seed = seed with { Programme = ExamGenerator.ProgrammeFor(seed.Size, density, number) };
        var survey = new Survey(seed.Problem());
        var timetabler = new Timetabler(survey);
        var winner = OrderingRecipe.Heuristics.MinBy(heuristic =>
        {
            var score = timetabler
                .Solve(new SolveRequest(new Budget(Moves: moves)) { Search = new(Method.Deluge), Ordering = heuristic }, 1)
                .Score;
            return (score.Unplaced, score.Soft);
        })!;
        return seed with { Density = Math.Round(survey.Clashes.Density, 4), Heuristic = winner.FullName };
    }
}
