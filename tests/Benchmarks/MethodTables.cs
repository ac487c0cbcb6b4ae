using System.Diagnostics;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Solver;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;

namespace Timetabling.Benchmarks;

/// <summary>The composite, deluge and genetic methods beside their papers' tables. Each run has one thread.</summary>
internal sealed class MethodTables(int jobs)
{
    private const long Iterations = 200_000;
    private const int RunsInThePaper = 5;

    /// <summary>All eleven neighbourhoods together, and alone each of the six that the paper tries alone.</summary>
    public void Composite()
    {
        int[] singles = [1, 2, 5, 6, 7, 8];
        var all = new SolveRequest(new Budget(Moves: Iterations)) { Search = new Search(Method.Composite) };
        var runs = Race(
            [.. PaperFigures.Composite.Select(row => Read("socha", row.Name))],
            [
                .. Enumerable.Range(1, RunsInThePaper).Select(seed => all with { Seed = (ulong)seed }),
                .. singles.Select(number => all with { Search = all.Search with { Neighbourhoods = [number] } }),
            ]
        );
        Markdown.Header(["Instance", "Best of 5", "Paper", "Seed 1", "Seconds", .. singles.Select(number => $"N{number}")]);
        foreach (var ((name, cost), own) in PaperFigures.Composite.Zip(runs))
        {
            var best = own[..RunsInThePaper].MinBy(run => (run.Solved.Score.Unplaced, run.Solved.Score.Soft))!;
            Markdown.Row([
                name,
                Cost(best),
                $"{cost}",
                Cost(own[0]),
                $"{own[0].Seconds:F1}",
                .. own[RunsInThePaper..].Select(Cost),
            ]);
        }

        var chosen = Enumerable.Range(0, 11).Select(i => runs.Sum(own => own[0].Solved.NeighbourhoodsChosen[i])).ToList();
        Console.WriteLine(
            $"\nChosen: {string.Join(", ", chosen.Select((count, i) => $"N{i + 1} {100.0 * count / chosen.Sum():F1}%"))}."
        );
    }

    /// <summary>With the retrieved heuristic, and with the one that Carter, Laporte and Lee found best.</summary>
    public void Deluge(TimeSpan time)
    {
        var retrieving = new SolveRequest(new Budget(time)) { Search = new(Method.Deluge) };
        List<Problem> problems = [.. PaperFigures.Deluge.Select(row => Read("toronto", row.Name))];
        var runs = Race(problems, [retrieving, retrieving with { Ordering = OrderingRecipe.Parse("sd+clique") }]);
        Markdown.Header("Instance", "Retrieved", "Paper", "Always sd+clique", "Heuristic retrieved");
        foreach (var ((name, cost), own, problem) in PaperFigures.Deluge.Zip(runs, problems))
        {
            string PerStudent(Timed run) =>
                run.Solved.Score.Feasible ? $"{(double)run.Solved.Score.Soft / problem.Students.Length:F2}" : Cost(run);

            Markdown.Row(name, PerStudent(own[0]), $"{cost:F2}", PerStudent(own[1]), own[0].Solved.Choice.Ordering.FullName);
        }
    }

    /// <summary>
    /// As it runs by default, and from random genomes alone with the adopted operators and with the standard set-up.
    /// </summary>
    public void Genetic(TimeSpan time)
    {
        var names = PaperFigures.CourseConstruction.Select(row => row.Name).ToList();
        GeneticOperators[] setUps =
        [
            GeneticOperators.Adopted | GeneticOperators.Seeding,
            GeneticOperators.Adopted,
            GeneticOperators.Standard,
        ];
        var runs = Race(
            [.. names.Select(name => Read("socha", name)), Department()],
            [
                .. setUps.Select(operators => new SolveRequest(new Budget(time))
                {
                    Search = new(Method.Genetic) { Operators = operators },
                }),
            ]
        );
        Markdown.Header("Instance", "Adopted, seeded", "Adopted", "Standard");
        foreach (var (name, own) in names.Append("department").Zip(runs))
        {
            Markdown.Row([name, .. own.Select(Cost)]);
        }
    }

    private static Problem Read(string suite, string name) => BenchmarkData.Read(BenchmarkData.PathOf(suite, name)).Problem;

    /// <summary>The default generated department, through its tables so that it has their default weights.</summary>
    private static Problem Department()
    {
        var folder = Directory.CreateTempSubdirectory("department");
        Cli.CommandLine.Run(
            ["generate", "courses", "--output", folder.FullName],
            new Terminal(TextWriter.Null, Console.Error, IsLive: false)
        );
        var problem = Instance.Read(folder.FullName, new ReadOptions()).Problem;
        folder.Delete(recursive: true);
        return problem;
    }

    private static string Cost(Timed run) =>
        run.Solved.Score is { Feasible: false } score ? $"{score.Unplaced} unplaced" : $"{run.Solved.Score.Soft}";

    /// <summary>For each problem, its result under each request.</summary>
    private List<Timed[]> Race(List<Problem> problems, List<SolveRequest> requests) =>
        [
            .. Cores
                .Map(problems.Count * requests.Count, jobs, i =>
                {
                    var clock = Stopwatch.StartNew();
                    return new Timed(
                        new Timetabler(problems[i / requests.Count]).Solve(requests[i % requests.Count], 1),
                        clock.Elapsed.TotalSeconds
                    );
                })
                .Chunk(requests.Count),
        ];

    private sealed record Timed(Solved Solved, double Seconds);
}
