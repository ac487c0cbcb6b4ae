namespace Timetabling.Formats;

/// <summary>The one wording for input that passes a limit, so that every reader refuses it alike.</summary>
internal static class OverLimit
{
    /// <summary>What a reader says, after the place, when its input has too many of something.</summary>
    public static string Of(long limit, string things) =>
        $"there are more than the limit of {limit:N0} {things}. Split the problem up.";
}
