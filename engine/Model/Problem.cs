namespace Timetabling.Model;

/// <summary>
/// What exam sessions and weekly courses have in common. Events, periods, rooms and students refer to each other by
/// their position in these lists.
/// </summary>
public abstract record Problem
{
    private protected Problem()
    {
    }

    /// <summary>In order of day, then start.</summary>
    public required ImmutableArray<Period> Periods { get; init; }

    /// <summary>The students' ids.</summary>
    public required ImmutableArray<string> Students { get; init; }

    /// <summary>Empty when rooms are not being timetabled.</summary>
    public ImmutableArray<Room> Rooms { get; init; } = [];

    public ImmutableArray<PairRule> PairRules { get; init; } = [];

    /// <summary>The exams or the course events.</summary>
    public abstract ImmutableArray<Event> Events { get; }

    /// <summary>What users call one of <see cref="Events"/>.</summary>
    public abstract string EventNoun { get; }

    /// <summary>A period as users know it, such as "Mon 09:00".</summary>
    public abstract string PeriodName(int period);

    /// <summary>For each student, the events they attend, in ascending order.</summary>
    public int[][] EventsByStudent()
    {
        var events = Events;
        var counts = new int[Students.Length];
        foreach (var student in events.SelectMany(e => e.Students))
        {
            counts[student]++;
        }

        var attended = Array.ConvertAll(counts, count => new int[count]);
        for (var e = events.Length - 1; e >= 0; e--)
        {
            foreach (var student in events[e].Students)
            {
                attended[student][--counts[student]] = e;
            }
        }

        return attended;
    }
}
