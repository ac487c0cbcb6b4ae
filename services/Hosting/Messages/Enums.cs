using Timetabling.Contracts.Mapping;

namespace Timetabling.Hosting.Messages;

/// <summary>Between the contract's enums and the engine's, whose members have the same names.</summary>
internal static class Enums
{
    /// <param name="usual">What the unspecified value stands for.</param>
    public static TModel ToModel<TMessage, TModel>(TMessage value, TModel usual, string path)
        where TMessage : struct, Enum
        where TModel : struct, Enum =>
        new Field(path).Known(value).Equals(default(TMessage)) ? usual : Enum.Parse<TModel>(value.ToString());

    /// <summary>A member that the contract lacks is its unspecified value.</summary>
    public static TMessage ToMessage<TMessage>(Enum? value)
        where TMessage : struct, Enum => Enum.TryParse<TMessage>(value?.ToString(), out var known) ? known : default;
}
