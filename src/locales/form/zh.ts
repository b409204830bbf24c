import type { Messages } from "../catalogue.js";
import { type FormPhrases, formCatalogue } from "./catalogue.js";

export const CHINESE: FormPhrases = {
  required: "此项为必填项。",
  invalid: "请检查此项内容。",
  choose: "请选择其中一个选项。",
  tick: "请勾选此项。",
  text: "请输入文本。",
  number: "请输入数字。",
  integer: "请输入整数。",
  boolean: "请选择是或否。",
  tooLong: "该数字太长。",
  atLeast: "请输入不小于 {0} 的数。",
  atMost: "请输入不大于 {0} 的数。",
  moreThan: "请输入大于 {0} 的数。",
  lessThan: "请输入小于 {0} 的数。",
  multiple: "请输入 {0} 的倍数。",
  minLength: "请至少输入 {0} 个字符。",
  maxLength: "请最多输入 {0} 个字符。",
  pattern: "请按要求的格式填写。",
  email: "请输入有效的电子邮件地址。",
  url: "请输入有效的网址。",
  date: "请输入有效的日期。",
  time: "请输入有效的时间。",
  dateTime: "请输入有效的日期和时间。",
  minItems: "请至少选择或添加 {0} 项。",
  maxItems: "请最多选择或添加 {0} 项。",
  duplicate: "请删除重复的项。",
  minFields: "请至少填写 {0} 项。",
  maxFields: "请最多填写 {0} 项。",
  oneField: "请填写其中一项。",
  notTogether: "请只填写其中一项。",
  unexpected: "请将此项留空。",
  forbidden: "不允许填写此内容。",
  form: "请检查所填内容。",
};

/** The messages for a form, in Simplified Chinese, model-translated. */
export const zh: Messages = /* @__PURE__ */ formCatalogue(CHINESE);
