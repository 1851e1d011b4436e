using System.Reflection;
using System.Reflection.Emit;

namespace RosPatrol.Ros.Serialization;

/// <summary>
/// Turns a definition into the calls that one would write by hand: <c>new T(reader.ReadA(), reader.ReadB())</c>, and
/// <c>writer.WriteA(value.A); writer.WriteB(value.B)</c>. Reflection would box every field of every message, and
/// expression trees take longer to load than all of these methods take to compile.
/// </summary>
internal static class CdrCompiler
{
    public static DynamicMethod CompileRead(Type type)
    {
        var method = new DynamicMethod("Read" + type.Name, type, [typeof(CdrReader).MakeByRefType()], restrictedSkipVisibility: true);
        var il = method.GetILGenerator();
        if (Primitive.Of(type) is not null)
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Call, Reader(type));
        }
        else
        {
            EmitReadMessage(il, MessageType.Of(type));
        }

        il.Emit(OpCodes.Ret);
        return method;
    }

    public static DynamicMethod CompileWrite(Type type)
    {
        var method = new DynamicMethod("Write" + type.Name, null, [typeof(CdrWriter), type], restrictedSkipVisibility: true);
        var il = method.GetILGenerator();
        if (Primitive.Of(type) is not null)
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Call, Writer(type));
        }
        else
        {
            EmitWriteMessage(il, MessageType.Of(type), type.IsValueType ? OpCodes.Ldarga_S : OpCodes.Ldarg_S);
        }

        il.Emit(OpCodes.Ret);
        return method;
    }

    private static void EmitReadMessage(ILGenerator il, MessageType message)
    {
        foreach (var field in message.Fields)
        {
            il.Emit(OpCodes.Ldarg_0);
            if (field.IsList)
            {
                il.Emit(OpCodes.Ldc_I4, field.FixedLength);
                il.Emit(OpCodes.Ldc_I4, field.MinimumElementSize);
            }

            il.Emit(OpCodes.Call, Reader(field.ElementType, field));
        }

        if (message.Fields.Count == 0)
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Call, Reader(typeof(byte)));
            il.Emit(OpCodes.Pop);
        }

        il.Emit(OpCodes.Newobj, message.Constructor);
    }

    private static void EmitWriteMessage(ILGenerator il, MessageType message, OpCode loadMessage)
    {
        foreach (var field in message.Fields)
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(loadMessage, (byte)1);
            il.Emit(OpCodes.Call, field.Getter);
            if (field.IsList)
            {
                il.Emit(OpCodes.Ldc_I4, field.FixedLength);
            }

            il.Emit(OpCodes.Call, Writer(field.ElementType, field));
        }

        if (message.Fields.Count == 0)
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldc_I4_0);
            il.Emit(OpCodes.Call, Writer(typeof(byte)));
        }
    }

    private static MethodInfo Reader(Type type, MessageField? field = null) => Close(typeof(CdrReader), type, field switch
    {
        { MayBeAbsent: true } => nameof(CdrReader.ReadIfPresent),
        { IsList: true } => IsNumber(type) ? nameof(CdrReader.ReadNumbers) : nameof(CdrReader.ReadValues),
        _ when type == typeof(bool) => nameof(CdrReader.ReadBool),
        _ when type == typeof(string) => nameof(CdrReader.ReadString),
        _ when type == typeof(Guid) => nameof(CdrReader.ReadGuid),
        _ => IsNumber(type) ? nameof(CdrReader.ReadNumber) : nameof(CdrReader.ReadValue),
    });

    private static MethodInfo Writer(Type type, MessageField? field = null) => Close(typeof(CdrWriter), type, field switch
    {
        { MayBeAbsent: true } => nameof(CdrWriter.WriteIfPresent),
        { IsList: true } => IsNumber(type) ? nameof(CdrWriter.WriteNumbers) : nameof(CdrWriter.WriteValues),
        _ when type == typeof(bool) => nameof(CdrWriter.WriteBool),
        _ when type == typeof(string) => nameof(CdrWriter.WriteString),
        _ when type == typeof(Guid) => nameof(CdrWriter.WriteGuid),
        _ => IsNumber(type) ? nameof(CdrWriter.WriteNumber) : nameof(CdrWriter.WriteValue),
    });

    private static bool IsNumber(Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Double;

    private static MethodInfo Close(Type owner, Type argument, string name)
    {
        var method = owner.GetMethod(name)!;
        return method.IsGenericMethodDefinition ? method.MakeGenericMethod(argument) : method;
    }
}
