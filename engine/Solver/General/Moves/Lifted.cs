namespace Timetabling.Solver.General.Moves;

/// <summary>An event that is off the board for the moment, where it was, and what it cost there.</summary>
internal readonly record struct Lifted(int Event, Place Former, long Saved);
