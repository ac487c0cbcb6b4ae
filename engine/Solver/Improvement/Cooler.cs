using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Improvement;

/// <summary>
/// Spends an annealing's budget at the temperatures where its timetable takes shape, which differ from one problem to
/// the next. It knows them by mobility: the share of the enrolments whose event is in another period than a little
/// earlier. While nearly all are, the timetable is molten and is cooled fast. Once few are, it has set.
/// </summary>
internal sealed class Cooler
{
    private const double Molten = 0.93;
    private const double Set = 0.25;

    // A fortieth of the run lies between looks, or a whole segment if that is shorter.
    private const double LooksInARun = 40;

    // Speeds are in whole schedules for each whole run, so that 1 is plain geometric cooling.
    private const double WhileMolten = 3;
    private const double AtTheLastMoment = 4;

    // How much of a schedule usually lies between molten and set, and by when it should have been crossed.
    private const double Setting = 0.3;
    private const double SetBy = 0.9;

    // The first look sees the constructed timetable melt, which overstates the mobility.
    private const double FirstLook = 0.85;

    private readonly Board board;
    private readonly SearchSegment segment;
    private readonly Schedule schedule;
    private readonly int[] earlier;
    private readonly double window;
    private double lookedAt;
    private double reached;
    private double? mobility;

    public Cooler(Board board, SearchSegment segment, Schedule schedule)
    {
        (this.board, this.segment, this.schedule, reached, mobility) = (
            board,
            segment,
            schedule,
            schedule.Reached,
            schedule.Mobility
        );
        (earlier, lookedAt, Progress) = ([.. board.PeriodOf], segment.Position, schedule.ProgressAt(segment.Position));
        window = segment.Length / Math.Max(1, Math.Round(segment.Length * LooksInARun));
    }

    /// <summary>How much of the schedule's time is spent, from 0 to 1.</summary>
    public double Progress { get; private set; }

    /// <summary>Gives the temperature for the next batch of moves.</summary>
    public double Advance()
    {
        var now = schedule.ProgressAt(segment.Position);
        reached = Math.Clamp(Math.Max(reached + (Speed() * (now - Progress)), 1 - ((1 - now) * AtTheLastMoment)), 0, 1);
        Progress = now;
        LookAfter(window);
        return schedule.Geometric(reached);
    }

    /// <summary>The schedule for the next segment to go on with.</summary>
    public Schedule Finish()
    {
        LookAfter(0.7 * window);
        return schedule with { Reached = reached, Mobility = mobility };
    }

    private double Speed()
    {
        var even = (1 - reached) / Math.Max(1e-9, 1 - Progress);
        return mobility switch
        {
            > Molten => WhileMolten,
            >= Set and var seen => Math.Min(
                even,
                Setting * (0.1 + ((seen - Set) / (Molten - Set))) / Math.Max(0.05, SetBy - Progress)
            ),
            _ => even,
        };
    }

    private void LookAfter(double wait)
    {
        if (window == 0 || segment.Position - lookedAt < wait)
        {
            return;
        }

        var (moved, all, sizes) = (0L, 1L, board.Data.Sizes);
        for (var e = 0; e < earlier.Length; e++)
        {
            (moved, all) = (moved + (earlier[e] == board.PeriodOf[e] ? 0 : sizes[e]), all + sizes[e]);
        }

        var seen = (double)moved / all;
        (mobility, lookedAt) = ((mobility + seen) / 2 ?? FirstLook * seen, segment.Position);
        board.PeriodOf.CopyTo(earlier, 0);
    }
}
