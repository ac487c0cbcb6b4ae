using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Improvement;

/// <summary>
/// Sets the pace of cooling, so that annealing spends its budget at the temperatures where the timetable takes shape. These
/// differ from one problem to the next: a tight week freezes while still hot, and a loose one much colder.
/// </summary>
/// <remarks>
/// It finds them by measuring mobility: the share of the enrolments whose event is in another period than at the last
/// measurement. While nearly all are, the search is a random walk and is cooled fast. Once few are, the timetable is frozen,
/// and is cooled evenly to the end. In the transition between the two it is cooled slowly.
/// A speed is in whole schedules for each whole run, so a steady speed of 1 is plain geometric cooling.
/// </remarks>
internal sealed class AdaptiveCooling
{
    // The mobilities between which the transition lies. A wider band is surer to hold it, but spends less time at each point.
    private const double RandomWalkMobility = 0.93;
    private const double FrozenMobility = 0.25;

    // More measurements steer sooner, but leave events less time to move between them. A segment always has one.
    private const double MeasurementsInARun = 40;

    // At the end of a segment, this share of the usual interval is enough for a last measurement.
    private const double ShortestInterval = 0.7;

    // The first measurement sees the constructed timetable break up, which overstates the mobility.
    private const double FirstMeasurementDiscount = 0.85;

    // Faster wastes less time on a random walk, but goes further into the transition before the next measurement.
    private const double RandomWalkSpeed = 3;

    // Cooling never falls so far behind that it would need more than this speed to end cold.
    private const double CatchUpSpeed = 4;

    // How much of a schedule the transition usually takes up, and by what point in the run it should have been crossed.
    private const double TransitionLength = 0.3;
    private const double TransitionDeadline = 0.9;

    // These keep the speed above nothing at the cold end of the transition, and finite at its deadline.
    private const double TransitionOvershoot = 0.1;
    private const double LeastTimeToDeadline = 0.05;

    private readonly Board board;
    private readonly SearchSegment segment;
    private readonly Schedule schedule;
    private readonly double interval;

    // Each event's period at the last measurement, and the point in the run at which that was made.
    private readonly int[] earlierPeriods;
    private double measuredAt;

    // As in Schedule.
    private double reached;
    private double? mobility;

    public AdaptiveCooling(Board board, SearchSegment segment, Schedule schedule)
    {
        this.board = board;
        this.segment = segment;
        this.schedule = schedule;
        interval = segment.Length / Math.Max(1, Math.Round(segment.Length * MeasurementsInARun));
        earlierPeriods = [.. board.PeriodOf];
        measuredAt = segment.Position;
        reached = schedule.Reached;
        mobility = schedule.Mobility;
        Progress = schedule.ProgressAt(segment.Position);
    }

    /// <summary>Whether it cools evenly instead, whatever it measures.</summary>
    public bool IsSteady { get; init; }

    /// <summary>How much of the schedule's time is spent, from 0 to 1.</summary>
    public double Progress { get; private set; }

    /// <summary>Gives the temperature for the next batch of moves.</summary>
    public double Advance()
    {
        var now = schedule.ProgressAt(segment.Position);
        var atPresentSpeed = reached + (Speed() * (now - Progress));
        var leastToEndCold = 1 - ((1 - now) * CatchUpSpeed);
        reached = Math.Clamp(Math.Max(atPresentSpeed, leastToEndCold), 0, 1);
        Progress = now;
        MeasureIfDue(interval);
        return schedule.Geometric(reached);
    }

    /// <summary>The schedule for the next segment to go on with.</summary>
    public Schedule Finish()
    {
        MeasureIfDue(ShortestInterval * interval);
        return schedule with { Reached = reached, Mobility = mobility };
    }

    private double Speed()
    {
        var even = (1 - reached) / Math.Max(1e-9, 1 - Progress);
        return mobility switch
        {
            _ when IsSteady => even,
            > RandomWalkMobility => RandomWalkSpeed,
            >= FrozenMobility => Math.Min(even, TransitionSpeed(mobility.Value)),
            _ => even,
        };
    }

    /// <summary>The speed that would cross what is left of the transition by its deadline.</summary>
    private double TransitionSpeed(double measured)
    {
        var shareLeft = (measured - FrozenMobility) / (RandomWalkMobility - FrozenMobility);
        var timeLeft = Math.Max(LeastTimeToDeadline, TransitionDeadline - Progress);
        return TransitionLength * (TransitionOvershoot + shareLeft) / timeLeft;
    }

    private void MeasureIfDue(double wait)
    {
        if (interval == 0 || segment.Position - measuredAt < wait)
        {
            return;
        }

        // One measurement is noisy, so it is averaged with those before.
        var measured = ShareMoved();
        mobility = mobility is { } earlier ? (earlier + measured) / 2 : FirstMeasurementDiscount * measured;
        measuredAt = segment.Position;
        board.PeriodOf.CopyTo(earlierPeriods, 0);
    }

    private double ShareMoved()
    {
        var sizes = board.Data.Sizes;
        long moved = 0;
        long all = 1; // Not 0, since a problem may have no enrolments.
        for (var e = 0; e < earlierPeriods.Length; e++)
        {
            all += sizes[e];
            if (earlierPeriods[e] != board.PeriodOf[e])
            {
                moved += sizes[e];
            }
        }

        return (double)moved / all;
    }
}
