using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>Finds a fuzzy model's best centre points by constructing a timetable at every point of a grid.</summary>
internal static class Tuning
{
    /// <summary>When cancelled, gives the best of the points tried.</summary>
    public static OrderingRecipe Tune(
        ProblemData data,
        OrderingRecipe recipe,
        ulong seed,
        int threads,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        if (!recipe.IsFuzzy)
        {
            throw new InputException($"{recipe.Name} has nothing to tune. Choose an ordering whose name starts with fuzzy.");
        }

        // The papers step by 0.1, and by 0.25 on problems of more than 400 events.
        var steps = data.Events > 400 ? 4 : 10;
        var points = (int)Math.Pow(steps + 1, recipe.Centres.Length);
        var done = 0;
        var standings = Cores.Map(points, threads, point =>
        {
            if (cancellation.IsCancellationRequested)
            {
                return new Standing(int.MaxValue, 0, int.MaxValue);
            }

            var board = data.NewBoard();
            new SequentialBuilder(board, AtPoint(recipe, steps, point), seed).Build(Meter.Until(cancellation));
            progress?.Invoke((double)Interlocked.Increment(ref done) / points);
            return board.Standing;
        });
        return AtPoint(recipe, steps, standings.Index().MinBy(entry => entry.Item.Rank).Index);
    }

    private static OrderingRecipe AtPoint(OrderingRecipe recipe, int steps, int point) =>
        recipe.WithCentres([
            .. recipe.Centres.Select((_, axis) => (double)(point / (int)Math.Pow(steps + 1, axis) % (steps + 1)) / steps),
        ]);
}
