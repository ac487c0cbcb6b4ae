using Timetabling.Model;

namespace Timetabling.Solver.Boards;

internal readonly record struct Relocation(int Event, int Period);

/// <summary>Moves any number of placed events at once on any board, in a way that can be taken back.</summary>
internal sealed class Trial(Board board)
{
    private readonly List<(int Event, Placement From)> moved = [];

    /// <summary>Makes the moves. If a hard rule forbids them, returns false with the board as it was.</summary>
    public bool TryMove(List<Relocation> moves)
    {
        moved.Clear();
        if (!moves.TrueForAll(move => board.Data.Allows(move.Event, move.Period)))
        {
            return false;
        }

        moves.ForEach(move => moved.Add((move.Event, board.PlacementOf(move.Event))));
        moves.ForEach(move => board.Remove(move.Event));
        if (moves.TrueForAll(move => board.TryPlace(move.Event, move.Period)))
        {
            return true;
        }

        Undo();
        return false;
    }

    /// <summary>Takes events off the board, to be put back by <see cref="Undo"/>.</summary>
    public void Lift(params ReadOnlySpan<int> events)
    {
        moved.Clear();
        foreach (var e in events)
        {
            moved.Add((e, board.PlacementOf(e)));
            board.Remove(e);
        }
    }

    public void Undo()
    {
        foreach (var (e, _) in moved)
        {
            if (board.PeriodOf[e] != Board.Nowhere)
            {
                board.Remove(e);
            }
        }

        // Where rooms are matched, another event may have shifted into the old room, but some room is still free.
        foreach (var (e, from) in moved)
        {
            if (!board.TryRestore(e, from))
            {
                board.Place(e, from.Period);
            }
        }

        moved.Clear();
    }
}
