namespace Timetabling.Model;

/// <summary>Students who attend exactly the same events. Both lists are in ascending order.</summary>
internal sealed record Classmates(int[] Events, List<int> Students);
