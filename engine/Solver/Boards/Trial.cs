using Timetabling.Model;

namespace Timetabling.Solver.Boards;

/// <summary>An event, and the period to send it to.</summary>
internal readonly record struct Relocation(int Event, int Period);

/// <summary>Moves any number of placed events at once on any board. The last change made can be undone.</summary>
internal sealed class Trial(Board board)
{
    private readonly UndoLog<Placement> log = new();

    /// <summary>Makes the moves. If a hard rule forbids them, returns false with the board as it was.</summary>
    public bool TryMove(List<Relocation> moves)
    {
        log.Commit();
        if (!moves.TrueForAll(move => board.Data.Allows(move.Event, move.Period)))
        {
            return false;
        }

        moves.ForEach(move => LiftOne(move.Event));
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
        log.Commit();
        foreach (var e in events)
        {
            LiftOne(e);
        }
    }

    public void Undo() => log.Undo(new Undoing(board));

    private void LiftOne(int e)
    {
        log.Record(e, board.PlacementOf(e));
        board.Remove(e);
    }

    private readonly struct Undoing(Board board) : IUndoable<Placement>
    {
        public void TakeOut(int e)
        {
            if (board.PeriodOf[e] != Board.Nowhere)
            {
                board.Remove(e);
            }
        }

        /// <summary>Where rooms are matched, another event may have shifted into the old room, but some room is free.</summary>
        public void PutBack(int e, in Placement place)
        {
            if (!board.TryRestore(e, place))
            {
                board.Place(e, place.Period);
            }
        }
    }
}
