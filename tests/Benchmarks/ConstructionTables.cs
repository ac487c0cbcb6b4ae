using System.Diagnostics;
using Timetabling.Model;
using Timetabling.Solver;
using Timetabling.Solver.Ordering;

namespace Timetabling.Benchmarks;

internal static class ConstructionTables
{
    public static void Print()
    {
        Print("toronto", PaperFigures.ExamConstruction.Select(row => (row.Name, row.TunedCost)));
        Print("socha", PaperFigures.CourseConstruction.Select(row => (row.Name, (double)row.TunedCost)));
    }

    private static void Print(string suite, IEnumerable<(string Name, double Cost)> paper)
    {
        Markdown.Header("Instance", "Ours", "Paper", "Difference", "Centre points", "Reschedules", "Tuning, s");
        foreach (var (name, theirs) in paper)
        {
            var problem = BenchmarkData.Read(BenchmarkData.PathOf(suite, name)).Problem;
            var timetabler = new Timetabler(problem);
            var clock = Stopwatch.StartNew();
            var recipe = timetabler.Tune(OrderingRecipe.DefaultFor(problem), seed: 1, Environment.ProcessorCount);
            var seconds = clock.Elapsed.TotalSeconds;
            var built = timetabler.Construct(recipe, seed: 1);
            var cost = (double)built.Score.Soft / (problem is ExamProblem ? problem.Students.Length : 1);
            Markdown.Row(
                name,
                built.Score.Feasible ? $"{cost:0.##}" : "incomplete",
                $"{theirs}",
                Markdown.Excess(cost / theirs),
                string.Join(", ", recipe.Centres),
                $"{built.Reschedules}{(built.Repaired ? ", then repair" : "")}",
                $"{seconds:F1}"
            );
        }
    }
}
