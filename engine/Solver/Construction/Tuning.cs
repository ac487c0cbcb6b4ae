using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>Finds a fuzzy model's best centre points by constructing a timetable at every point of a grid.</summary>
internal static class Tuning
{
    // The papers step each centre point by 0.1, and by 0.25 on problems of more than 400 events.
    private const int FineSteps = 10;
    private const int CoarseSteps = 4;
    private const int MostEventsForFineSteps = 400;

    private static readonly Standing NotTried = new(Unplaced: int.MaxValue, Cost: 0, UnplacedPins: int.MaxValue);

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

        var steps = data.Events > MostEventsForFineSteps ? CoarseSteps : FineSteps;
        var points = (int)Math.Pow(steps + 1, recipe.Centres.Length);
        var done = 0;
        var standings = Cores.Map(points, threads, point =>
        {
            if (cancellation.IsCancellationRequested)
            {
                return NotTried;
            }

            var board = data.NewBoard();
            new SequentialBuilder(board, AtPoint(recipe, steps, point), seed).Build(Meter.Until(cancellation));
            progress?.Invoke((double)Interlocked.Increment(ref done) / points);
            return board.Standing;
        });
        var bestPoint = standings.Index().MinBy(entry => entry.Item.Rank).Index;
        return AtPoint(recipe, steps, bestPoint);
    }

    /// <summary>A point's number, written in base steps + 1, has a digit for each centre point.</summary>
    private static OrderingRecipe AtPoint(OrderingRecipe recipe, int steps, int point)
    {
        var centres = new double[recipe.Centres.Length];
        for (var axis = 0; axis < centres.Length; axis++)
        {
            centres[axis] = (double)(point % (steps + 1)) / steps;
            point /= steps + 1;
        }

        return recipe.WithCentres([.. centres]);
    }
}
