namespace Timetabling.Model.Office;

/// <summary>One invigilator's duties, as positions in a list of sittings, and how unwelcome they are.</summary>
internal sealed class Rota(ExamProblem problem, Invigilator invigilator, List<RoomSitting> sittings)
{
    public const int None = -1;

    // The unit of these costs is a minute spent waiting between two duties of one day.

    // Times the square of the number of duties, so that evening out one duty outweighs any wait.
    private const long LoadCost = 1000;

    // Times the square of the hours, which evens those among people with as many duties.
    private const long HoursCost = 2;

    // Coming in on another day is as bad as waiting this long, so successive periods go to one person.
    private const long DayCost = 150;

    // A wish not to come, at a weight of 20 or more, outweighs evening out one duty.
    private const long WishCost = 100;

    // For a room with no exam of their own department.
    private const long StrangerCost = 20;

    /// <summary>In order of time.</summary>
    public List<int> Duties { get; } = [];

    /// <summary>Whether they could take a duty, if they gave up another or <see cref="None"/>.</summary>
    public bool CanTake(int sitting, int without = None)
    {
        var when = sittings[sitting].Held;
        foreach (var duty in Duties)
        {
            if (duty != without && sittings[duty].Held.Overlaps(when))
            {
                return false;
            }
        }

        return !(Duties.Count - (without == None ? 0 : 1) >= invigilator.MaxDuties) && invigilator.CanCome(when);
    }

    /// <summary>Takes one duty and gives up another. Either may be <see cref="None"/>.</summary>
    public void Change(int taken, int givenUp)
    {
        Duties.Remove(givenUp);
        if (taken != None)
        {
            Duties.Insert(~Duties.BinarySearch(taken), taken);
        }
    }

    /// <summary>What <see cref="Change"/> would add to their cost.</summary>
    public long CostOfChange(int taken, int givenUp)
    {
        var before = CostOfDays();
        Change(taken, givenUp);
        var after = CostOfDays();
        Change(givenUp, taken);
        return after - before + CostOfDuty(taken) - CostOfDuty(givenUp);
    }

    private long CostOfDays()
    {
        var cost = LoadCost * Duties.Count * Duties.Count;
        long minutes = 0;
        Extent? last = null;
        foreach (var duty in Duties)
        {
            var time = sittings[duty].Time;
            cost += last is { } before && before.Day == time.Day ? Math.Max(0, time.From - before.To) : DayCost;
            minutes += time.To - time.From;
            last = time;
        }

        return cost + (HoursCost * minutes * minutes / (TimeSpan.MinutesPerHour * TimeSpan.MinutesPerHour));
    }

    private long CostOfDuty(int sitting)
    {
        if (sitting == None)
        {
            return 0;
        }

        long cost = 0;
        foreach (var absence in invigilator.Absences)
        {
            cost += absence.When.Overlaps(sittings[sitting].Held) ? WishCost * (absence.Weight ?? 0) : 0;
        }

        var isAStranger =
            invigilator.Department != ""
            && !sittings[sitting].Parties.Any(party => problem.Exams[party.Exam].IsOf(invigilator.Department));
        return cost + (isAStranger ? StrangerCost : 0);
    }
}
