namespace Timetabling.Model.Office;

/// <summary>
/// Gives each room its invigilators. Duties that are kept never move. New ones go to whoever minds least, are passed along a
/// chain of people where nobody is free, and are then traded while that evens loads or closes gaps.
/// </summary>
internal sealed class Staffing
{
    // Trades tried for each new duty. More would shorten the waits a little further, and take longer in proportion.
    private const int TradesForEachDuty = 100;

    // Half of the swaps are with one of the next so many duties, which are mostly in the same period.
    private const int NearbyDuties = 50;

    private readonly List<RoomSitting> sittings;
    private readonly Rota[] rotas;
    private readonly int[] staff;
    private readonly HashSet<(int Invigilator, int Sitting)> kept = [];

    // The hours for which a search has found that no chain frees anyone.
    private readonly HashSet<Extent> hopeless = [];

    private Staffing(ExamProblem problem, Timetable timetable, IEnumerable<Duty> given)
    {
        sittings = new SeatingPlan(problem, timetable).Sittings;
        var departments = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { [""] = Rota.None };
        int NumberOf(string department) =>
            departments.TryAdd(department, departments.Count) ? departments.Count - 1 : departments[department];

        Post[] posts =
        [
            .. from sitting in sittings
               let there = sitting.Exams.SelectMany(e => problem.Exams[e].Departments).Select(NumberOf)
               select new Post(sitting.Time, sitting.Held, sitting.Time.Day, [.. there.Distinct()]),
        ];
        rotas = [.. problem.Invigilators.Select(invigilator => new Rota(invigilator, NumberOf(invigilator.Department), posts))];
        staff = new int[sittings.Count];
        var positions = sittings.Index()
            .ToDictionary(sitting => (sitting.Item.Period, sitting.Item.Room), sitting => sitting.Index);
        foreach (var duty in given)
        {
            if (positions.TryGetValue((duty.Period, duty.Room), out var sitting) && rotas[duty.Invigilator].CanTake(sitting))
            {
                Give(duty.Invigilator, sitting, Rota.None);
                kept.Add((duty.Invigilator, sitting));
            }
        }
    }

    /// <summary>The given duties that can stand, and as many more as are needed and can be found.</summary>
    public static ImmutableArray<Duty> Complete(ExamProblem problem, Timetable timetable, IEnumerable<Duty> given)
    {
        if (problem.Invigilators.IsEmpty)
        {
            return [];
        }

        // If there are too few, every room has one before any has two.
        var staffing = new Staffing(problem, timetable, given);
        staffing.Fill(most: 1);
        staffing.Fill(most: int.MaxValue);
        staffing.Trade();
        return staffing.Duties();
    }

    /// <summary>Those of a timetable's duties that can stand.</summary>
    public static ImmutableArray<Duty> Sound(ExamProblem problem, Timetable timetable) =>
        timetable.Duties.IsEmpty ? [] : new Staffing(problem, timetable, timetable.Duties).Duties();

    private IEnumerable<(int Invigilator, int Sitting)> AllDuties() =>
        rotas.SelectMany((rota, invigilator) => rota.Duties.Select(sitting => (invigilator, sitting)))
            .OrderBy(duty => duty.sitting);

    private ImmutableArray<Duty> Duties() =>
        [.. AllDuties().Select(duty => new Duty(duty.Invigilator, sittings[duty.Sitting].Period, sittings[duty.Sitting].Room))];

    private void Give(int invigilator, int sitting, int instead)
    {
        rotas[invigilator].Change(sitting, instead);
        staff[sitting]++;
        if (instead != Rota.None)
        {
            staff[instead]--;
        }
    }

    /// <param name="most">For one room.</param>
    private void Fill(int most)
    {
        bool Lacks(int sitting) => staff[sitting] < Math.Min(most, sittings[sitting].Needed);

        var lacking = Enumerable.Range(0, sittings.Count).Where(Lacks).ToList();
        foreach (var period in lacking.GroupBy(sitting => sittings[sitting].Period))
        {
            // Whoever can take any of a period's duties can take its shortest.
            var shortest = period.MinBy(sitting => sittings[sitting].Held.To);
            var willing = Enumerable
                .Range(0, rotas.Length)
                .Where(invigilator => rotas[invigilator].CanTake(shortest))
                .OrderByDescending(invigilator => rotas[invigilator].CostOfChange(shortest, Rota.None))
                .ToList();
            foreach (var sitting in period.OrderByDescending(sitting => sittings[sitting].Held.To))
            {
                while (Lacks(sitting) && willing.FindLastIndex(one => rotas[one].CanTake(sitting)) is >= 0 and var at)
                {
                    Give(willing[at], sitting, Rota.None);
                    willing.RemoveAt(at);
                }
            }
        }

        foreach (var sitting in lacking)
        {
            while (Lacks(sitting) && !hopeless.Contains(sittings[sitting].Held))
            {
                FillByAChain(sitting);
            }
        }
    }

    /// <summary>
    /// Searches breadth first for someone who can take a duty by giving up another, which someone else can take, and so on.
    /// Duties with the same hours are alike to it.
    /// </summary>
    private void FillByAChain(int sitting)
    {
        HashSet<Extent> reached = [sittings[sitting].Held];
        var queue = new Queue<Vacancy>([new Vacancy(sitting, LeftBy: Rota.None, For: null)]);
        while (queue.TryDequeue(out var vacancy))
        {
            var others = Enumerable.Range(0, rotas.Length).Where(invigilator => !vacancy.Involves(invigilator)).ToList();
            if (others.FindIndex(invigilator => rotas[invigilator].CanTake(vacancy.Sitting)) is >= 0 and var free)
            {
                Give(others[free], vacancy.Sitting, Rota.None);
                for (; vacancy.For is { } earlier; vacancy = earlier)
                {
                    Give(vacancy.LeftBy, earlier.Sitting, vacancy.Sitting);
                }

                return;
            }

            var offers =
                from invigilator in others
                from duty in rotas[invigilator].Duties
                where !reached.Contains(sittings[duty].Held) && !hopeless.Contains(sittings[duty].Held)
                where !kept.Contains((invigilator, duty)) && rotas[invigilator].CanTake(vacancy.Sitting, without: duty)
                select new Vacancy(duty, invigilator, vacancy);
            foreach (var offer in offers)
            {
                reached.Add(sittings[offer.Sitting].Held);
                queue.Enqueue(offer);
            }
        }

        hopeless.UnionWith(reached);
    }

    /// <summary>Hands a duty to someone else, or swaps two, whenever that costs no more.</summary>
    private void Trade()
    {
        var random = new Random(Seed: 1);
        var duties = AllDuties().Where(duty => !kept.Contains(duty)).ToArray();
        for (long trade = 0; trade < (long)TradesForEachDuty * duties.Length; trade++)
        {
            var first = random.Next(duties.Length);
            var second = random.Next(3) switch
            {
                0 => Rota.None,
                1 => random.Next(duties.Length),
                _ => (first + random.Next(NearbyDuties)) % duties.Length,
            };
            var (giver, given) = duties[first];
            var (taker, returned) = second == Rota.None ? (random.Next(rotas.Length), Rota.None) : duties[second];
            var isPossible =
                giver != taker
                && given != returned
                && rotas[taker].CanTake(given, without: returned)
                && (returned == Rota.None || rotas[giver].CanTake(returned, without: given));
            if (isPossible && rotas[giver].CostOfChange(returned, given) + rotas[taker].CostOfChange(given, returned) <= 0)
            {
                rotas[giver].Change(returned, given);
                rotas[taker].Change(given, returned);
                duties[first].Invigilator = taker;
                if (second != Rota.None)
                {
                    duties[second].Invigilator = giver;
                }
            }
        }
    }

    /// <summary>A duty that needs someone, because an invigilator would leave it for an earlier vacancy.</summary>
    private sealed record Vacancy(int Sitting, int LeftBy, Vacancy? For)
    {
        public bool Involves(int invigilator) => LeftBy == invigilator || For?.Involves(invigilator) == true;
    }
}
