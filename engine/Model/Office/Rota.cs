using System.Runtime.InteropServices;

namespace Timetabling.Model.Office;

/// <summary>What a <see cref="Rota"/> must know of a <see cref="RoomSitting"/>, in a form that is quick to go through.</summary>
/// <param name="Departments">The numbers of those whose exams are there.</param>
internal readonly record struct Post(Extent Time, Extent Held, int Day, int[] Departments);

/// <summary>
/// One invigilator's duties, as positions in a list of posts that is in order of time, and how unwelcome they are.
/// </summary>
/// <param name="department">The number of theirs, or <see cref="None"/>.</param>
internal sealed class Rota(Invigilator invigilator, int department, Post[] posts)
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

    // Each duty with a copy of its post, which saves looking far and wide for them.
    private readonly List<(int Position, Post Post)> duties = [];
    private long costOfDays;

    /// <summary>In order of time.</summary>
    public IEnumerable<int> Duties => duties.Select(duty => duty.Position);

    /// <summary>Whether they could take a duty, if they gave up another or <see cref="None"/>.</summary>
    public bool CanTake(int post, int without = None)
    {
        var when = posts[post].Held;
        foreach (ref var duty in CollectionsMarshal.AsSpan(duties))
        {
            if (duty.Post.Held.Overlaps(when) && duty.Position != without)
            {
                return false;
            }
        }

        return !(duties.Count - (without == None ? 0 : 1) >= invigilator.MaxDuties) && invigilator.CanCome(when);
    }

    /// <summary>Takes one duty and gives up another. Either may be <see cref="None"/>.</summary>
    public void Change(int taken, int givenUp)
    {
        costOfDays = CostOfDays(taken, givenUp);
        duties.RemoveAll(duty => duty.Position == givenUp);
        if (taken != None)
        {
            duties.Insert(duties.FindLastIndex(duty => duty.Position < taken) + 1, (taken, posts[taken]));
        }
    }

    /// <summary>What <see cref="Change"/> would add to their cost.</summary>
    public long CostOfChange(int taken, int givenUp) =>
        CostOfDays(taken, givenUp) - costOfDays + CostOfDuty(taken) - CostOfDuty(givenUp);

    private long CostOfDays(int taken, int givenUp)
    {
        long cost = 0;
        long count = 0;
        long minutes = 0;
        var day = None;
        long end = 0;
        void Add(in Post post)
        {
            cost += post.Day == day ? Math.Max(0, post.Time.From - end) : DayCost;
            count++;
            minutes += post.Time.To - post.Time.From;
            day = post.Day;
            end = post.Time.To;
        }

        foreach (ref var duty in CollectionsMarshal.AsSpan(duties))
        {
            if (taken != None && taken < duty.Position)
            {
                Add(posts[taken]);
                taken = None;
            }

            if (duty.Position != givenUp)
            {
                Add(duty.Post);
            }
        }

        if (taken != None)
        {
            Add(posts[taken]);
        }

        return cost + (LoadCost * count * count)
            + (HoursCost * minutes * minutes / (TimeSpan.MinutesPerHour * TimeSpan.MinutesPerHour));
    }

    private long CostOfDuty(int post)
    {
        if (post == None)
        {
            return 0;
        }

        var cost = department == None || posts[post].Departments.AsSpan().Contains(department) ? 0 : StrangerCost;
        foreach (var absence in invigilator.Absences)
        {
            cost += absence.When.Overlaps(posts[post].Held) ? WishCost * (absence.Weight ?? 0) : 0;
        }

        return cost;
    }
}
