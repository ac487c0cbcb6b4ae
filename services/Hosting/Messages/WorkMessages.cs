using Timetabling.Model;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Planning;

namespace Timetabling.Hosting.Messages;

/// <summary>Plans, slices and islands, exactly: a run must not be able to tell that its state has been stored.</summary>
internal static class WorkMessages
{
    public static V1.Checkpoint ToMessage(this Plan plan) =>
        new()
        {
            MovesInAll = plan.MovesInAll,
            Rounds = plan.Rounds,
            RoundsDone = plan.RoundsDone,
            MovesMade = plan.MovesMade,
            Choice = plan.Choice is { } choice ? SearchMessages.ApproachOf(choice, choice.Temperatures, []) : null,
            Start = plan.Choice?.Start?.Packed(),
            Tally = { plan.Tally },
            Islands = { plan.Islands.Select(ToMessage) },
            Best = plan.Best?.ToMessage(),
        };

    public static Plan ToModel(this V1.Checkpoint message, SolveRequest request) =>
        new(request, message.MovesInAll, message.Rounds)
        {
            RoundsDone = message.RoundsDone,
            MovesMade = message.MovesMade,
            Choice = message.Choice is null ? null : message.Choice.ToModel(null) with { Start = message.Start?.Unpacked() },
            Tally = [.. message.Tally],
            Islands = [.. message.Islands.Select(ToModel)],
            Best = message.Best?.ToModel(),
        };

    public static V1.Slice ToMessage(this Slice slice) =>
        new()
        {
            Island = slice.Island.ToMessage(),
            Search = slice.Search.ToMessage(),
            From = slice.From,
            To = slice.To,
            Moves = slice.Moves,
            Seed = slice.Seed,
            Time = SettingsMessages.ToMessage(slice.Time),
            Mate = slice.Mate?.Packed(),
        };

    public static Slice ToModel(this V1.Slice message) =>
        new(
            message.Island.ToModel(),
            message.Search.ToModel(),
            message.From,
            message.To,
            message.Moves,
            message.Seed,
            message.Time?.ToTimeSpan()
        )
        {
            Mate = message.Mate?.Unpacked(),
        };

    public static V1.SliceResult ToMessage(this Searched result, TimeSpan spent) =>
        new()
        {
            Island = result.Island.ToMessage(),
            Moves = result.Moves,
            Tally = { result.Tally },
            TimeSpent = SettingsMessages.ToMessage(spent),
        };

    public static Searched ToModel(this V1.SliceResult message) =>
        new(message.Island.ToModel(), message.Moves) { Tally = [.. message.Tally] };

    private static V1.Island ToMessage(this Island island) =>
        new()
        {
            Current = island.Current.ToMessage(),
            Best = island.Best.ToMessage(),
            Improving = island.IsImproving,
            Cooling = island.Schedule?.ToMessage(),
            Weights = { island.Weights },
            Population =
            {
                island.Population.Select(genome => new V1.Genome
                {
                    Genes = { genome.Genes },
                    Standing = genome.Standing.ToMessage(),
                }),
            },
        };

    private static Island ToModel(this V1.Island message) =>
        new(message.Current.ToModel(), message.Best.ToModel())
        {
            IsImproving = message.Improving,
            Schedule = message.Cooling is { } own
                ? new Schedule(own.Began, own.Ends, own.First, own.Last)
                {
                    Reached = own.Reached,
                    Mobility = own.HasMobility ? own.Mobility : null,
                }
                : null,
            Weights = [.. message.Weights],
            Population = [.. message.Population.Select(genome => new Genome([.. genome.Genes], genome.Standing.ToModel()))],
        };

    private static V1.Cooling ToMessage(this Schedule own)
    {
        var cooling = new V1.Cooling
        {
            Began = own.Began,
            Ends = own.Ends,
            First = own.First,
            Last = own.Last,
            Reached = own.Reached,
        };
        if (own.Mobility is { } mobility)
        {
            cooling.Mobility = mobility;
        }

        return cooling;
    }

    private static V1.Candidate ToMessage(this Candidate candidate) =>
        new() { Timetable = candidate.Timetable.Packed(), Standing = candidate.Standing.ToMessage() };

    private static Candidate ToModel(this V1.Candidate message) => new(message.Timetable.Unpacked(), message.Standing.ToModel());

    private static V1.PackedTimetable Packed(this Timetable timetable)
    {
        var packed = new V1.PackedTimetable { Periods = { timetable.Placements.Select(at => at?.Period ?? -1) } };
        foreach (var at in timetable.Placements.OfType<Placement>())
        {
            packed.Rooms.Add(at.Rooms.Length);
            foreach (var (room, students) in at.Rooms)
            {
                packed.Rooms.Add(room);
                packed.Rooms.Add(students);
            }

            packed.Teachers.Add(at.Teachers.Length);
            packed.Teachers.Add(at.Teachers);
        }

        return packed;
    }

    private static Timetable Unpacked(this V1.PackedTimetable packed)
    {
        var (rooms, teachers) = (new Queue<int>(packed.Rooms), new Queue<int>(packed.Teachers));
        Placement In(int period) =>
            new(period, [.. Enumerable.Range(0, rooms.Dequeue()).Select(_ => new Seating(rooms.Dequeue(), rooms.Dequeue()))])
            {
                Teachers = [.. Enumerable.Range(0, teachers.Dequeue()).Select(_ => teachers.Dequeue())],
            };

        return new Timetable([.. packed.Periods.Select(period => period < 0 ? null : In(period))]);
    }
}
