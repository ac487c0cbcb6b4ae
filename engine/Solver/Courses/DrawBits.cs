using System.Runtime.CompilerServices;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// One random word, cut into fields so that it makes several choices for the price of one. Fields that overlap are never
/// read from the same word.
/// </summary>
internal readonly struct DrawBits(ulong word)
{
    // Three choices fit in a word, and each has 524,288 values: many times the longest list that it picks from.
    private const int ChoiceWidth = 19;
    private const int ChanceWidth = 8;

    // Where each field starts. The first choice starts at bit 0.
    private const int SecondChoiceAt = ChoiceWidth;
    private const int CoinAt = 2 * ChoiceWidth;
    private const int WideChoiceAt = 2 * ChoiceWidth;
    private const int ThirdChoiceAt = 40;
    private const int ChanceAt = 64 - ChanceWidth;

    /// <summary>Bit 38.</summary>
    public bool Coin => ((word >> CoinAt) & 1) == 0;

    /// <summary>A number below a bound, from bits 0 to 18.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstChoice(int bound) => Rng.Scale(word, ChoiceWidth, bound);

    /// <summary>From bits 19 to 37.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SecondChoice(int bound) => Rng.Scale(word >> SecondChoiceAt, ChoiceWidth, bound);

    /// <summary>From bits 40 to 58.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ThirdChoice(int bound) => Rng.Scale(word >> ThirdChoiceAt, ChoiceWidth, bound);

    /// <summary>From bits 38 to 63, for a longer list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WideChoice(int bound) => Rng.Scale(word >> WideChoiceAt, 64 - WideChoiceAt, bound);

    /// <summary>True so many times in 256, from bits 56 to 63.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasChance(uint times) => (byte)(word >> ChanceAt) < times;
}
