using System.CommandLine;
using System.Globalization;
using Timetabling.Cli.Output;
using Timetabling.Model;
using Timetabling.Solver;
using Timetabling.Solver.Ordering;

namespace Timetabling.Cli.Commands;

/// <summary>The options that choose an ordering, and the seed and threads that it is tuned and used with.</summary>
internal sealed class OrderingOptions
{
    /// <summary>The same bound as a server puts on its cores. It only catches a slip of the keyboard.</summary>
    public const int MostThreads = 1024;

    private readonly Option<string?> ordering = new("--ordering")
    {
        Description =
            $"How to rank events for construction: {string.Join(", ", OrderingRecipe.All.Select(recipe => recipe.Name))}. "
            + "Any may be followed by +clique, +random and -backtracking. "
            + "By default fuzzy-sd-le for exams and fuzzy-ld-le-sd for courses.",
        HelpName = "NAME",
    };

    private readonly Option<double[]> centres = Values.Parsed(
        "--cp",
        "LIST",
        "A fuzzy ordering's centre points, as --tune prints them; by default 0.5 each.",
        "numbers such as 0.5,1,0.25",
        ParseCentres
    );

    private readonly Option<bool> tune = new("--tune")
    {
        Description = "Try a grid of centre points, and use those that construct the best timetable.",
    };
    private readonly Option<long?> seed = Values.Seed();
    private readonly Option<long?> threads = Values.Number("--threads", "How many cores to use; by default all.", 1, MostThreads);

    public OrderingOptions(Command command, bool tunable)
    {
        command.Add(ordering);
        command.Add(centres);
        if (tunable)
        {
            command.Add(tune);
        }

        command.Add(seed);
        command.Add(threads);
    }

    public ulong Seed(ParseResult parsed) => (ulong)(parsed.GetValue(seed) ?? 1);

    public int Threads(ParseResult parsed) => (int?)parsed.GetValue(threads) ?? Environment.ProcessorCount;

    public bool HasThreads(ParseResult parsed) => parsed.GetValue(threads) is not null;

    public bool IsGiven(ParseResult parsed) => parsed.GetResult(ordering) is not null || parsed.GetResult(centres) is not null;

    public OrderingRecipe Recipe(ParseResult parsed, Problem problem)
    {
        var recipe = parsed.GetValue(ordering) is { } name
            ? OrderingRecipe.Parse(name.ToLowerInvariant())
            : OrderingRecipe.DefaultFor(problem);
        return parsed.GetValue(centres) is { Length: > 0 } points ? recipe.WithCentres([.. points]) : recipe;
    }

    /// <summary>The recipe, tuned if that was asked for.</summary>
    public OrderingRecipe Tuned(
        ParseResult parsed,
        Problem problem,
        Timetabler timetabler,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        var recipe = Recipe(parsed, problem);
        if (!parsed.GetValue(tune))
        {
            return recipe;
        }

        return parsed.GetResult(centres) is not null
            ? throw new InputException("--tune chooses the centre points, so --cp would be ignored. Give one or the other.")
            : ProgressDisplay.While(terminal, $"Tuning {recipe.Name}", report =>
                timetabler.Tune(recipe, Seed(parsed), Threads(parsed), done => report(done, ""), cancellation)
            );
    }

    private static double[]? ParseCentres(string text)
    {
        double[] points =
        [
            .. text.Split(',').Select(part => double.TryParse(part, CultureInfo.InvariantCulture, out var x) ? x : double.NaN),
        ];
        return points.Any(double.IsNaN) ? null : points;
    }
}
